import { type ConstantTable, numbered } from "../../protocol/constant-table.ts";

export const Slot: ConstantTable = numbered(
  "Inventory slots.",
  `Charm Ear1 Head Face Ear2 Neck Shoulders Arms Back Wrist1 Wrist2 Range Hands Primary Secondary Finger1 Finger2
  Chest Legs Feet Waist PowerSource Ammo General1 General2 General3 General4 General5 General6 General7 General8
  General9 General10 Cursor PossessionsBegin=0 PossessionsEnd=33 EquipmentBegin=0 EquipmentEnd=22 GeneralBegin
  GeneralEnd=32 PossessionsBagsBegin=4010 PossessionsBagsEnd=6209 GeneralBagsBegin=4010 GeneralBagsEnd=6009
  General1BagBegin=4010 General1BagEnd=4019 General2BagBegin General2BagEnd=4029 General3BagBegin
  General3BagEnd=4039 General4BagBegin General4BagEnd=4049 General5BagBegin General5BagEnd=4059 General6BagBegin
  General6BagEnd=4069 General7BagBegin General7BagEnd=4079 General8BagBegin General8BagEnd=4089 General9BagBegin
  General9BagEnd=4099 General10BagBegin General10BagEnd=4109 CursorBagBegin=6010 CursorBagEnd=6209 Tradeskill=1000
  Augment BankBegin=2000 BankEnd=2023 BankBagsBegin=6210 BankBagsEnd=11009 SharedBankBegin=2500 SharedBankEnd
  SharedBankBagsBegin=11010 SharedBankBagsEnd=11409 BagSlotBegin=0 BagSlotEnd=199 AugSocketBegin=0 AugSocketEnd=5
  Invalid=-1 Shoulder=6 Bracer1=9 Bracer2 Ring1=15 Ring2 PersonalBegin=23 PersonalEnd=32 CursorEnd=65534`,
);

export const Material: ConstantTable = numbered(
  "The parts of a body that show what is worn.",
  `Head Chest Arms Wrist Hands Legs Feet Primary Secondary Count Invalid=-1 Bracer=3 Max=9`,
);

export const InventoryWhere: ConstantTable = numbered(
  "Bits that say where to look for an item.",
  `Personal=2 Bank=4 SharedBank=8 Trading=16 Cursor=32`,
);
