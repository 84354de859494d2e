import { type ConstantTable, numbered } from "./constant-table.ts";

export const Zone: ConstantTable = numbered(
  "EQEmu's zone ids, by short name.",
  `qeynos=1 qeynos2 qrg qeytoqrg highpass highkeep freportn=8 freportw freporte runnyeye qey2hh1 northkarana
  southkarana eastkarana beholder blackburrow paw rivervale kithicor commons ecommons erudnint erudnext nektulos
  cshome lavastorm nektropos halas everfrost soldunga soldungb misty nro sro befallen oasis tox hole neriaka neriakb
  neriakc neriakd najena qcat innothule feerrott cazicthule oggok rathemtn lakerathe grobb aviak gfaydark akanon
  steamfont lfaydark crushbone mistmoore kaladima felwithea felwitheb unrest kedge guktop gukbottom kaladimb butcher
  oot cauldron airplane fearplane permafrost kerraridge paineel hateplane arena fieldofbone warslikswood soltemple
  droga cabwest swampofnohope firiona lakeofillomen dreadlands burningwood kaesora sebilis citymist skyfire
  frontiermtns overthere emeraldjungle trakanon timorous kurn erudsxing stonebrunt=100 warrens karnor chardok dalnir
  charasis cabeast nurga veeshan veksar iceclad frozenshadow velketor kael skyshrine thurgadina eastwastes
  cobaltscar greatdivide wakening westwastes crystal necropolis=123 templeveeshan sirens mischiefplane growthplane
  sleeper thurgadinb erudsxing2 shadowhaven=150 bazaar nexus echo_ acrylia sharvahl paludal fungusgrove vexthal
  sseru katta netherbian ssratemple griegsend thedeep shadeweaver hollowshade grimling mseru letalis twilight
  thegrey tenebrous maiden dawnshroud scarlet umbral akheva=179 arena2 jaggedpine nedaria tutorial load load2
  hateplaneb shadowrest tutoriala tutorialb clz codecay=200 pojustice poknowledge potranquility ponightmare
  podisease poinnovation potorment povalor bothunder postorms hohonora solrotower powar potactics poair powater
  pofire poeartha potimea hohonorb nightmareb poearthb potimeb gunthak dulak torgiran nadox hatesfury guka ruja taka
  mira mmca gukb rujb takb mirb mmcb gukc rujc takc mirc mmcc gukd rujd takd mird mmcd guke ruje take mire mmce gukf
  rujf takf mirf mmcf gukg rujg takg mirg mmcg gukh rujh takh mirh mmch ruji taki miri mmci rujj takj mirj mmcj
  chardokb soldungc abysmal natimbi qinimi riwwi barindu ferubi snpool snlair snplant sncrematory tipt vxed yxtta
  uqua kodtaz ikkinz qvic inktuta txevu tacvi qvicb wallofslaughter bloodfields draniksscar causeway chambersa
  chambersb chambersc chambersd chamberse chambersf provinggrounds=316 anguish dranikhollowsa dranikhollowsb
  dranikhollowsc dranikcatacombsa=328 dranikcatacombsb dranikcatacombsc draniksewersa draniksewersb draniksewersc
  riftseekers harbingers dranik broodlands stillmoona stillmoonb thundercrest delvea delveb thenest guildlobby
  guildhall barter illsalin illsalina illsalinb illsalinc dreadspire drachnidhive=354 drachnidhivea drachnidhiveb
  drachnidhivec westkorlach westkorlacha westkorlachb westkorlachc eastkorlach eastkorlacha shadowspine corathus
  corathusa corathusb nektulosa arcstone relic skylance devastation devastationa rage ragea takishruins takishruinsa
  elddar elddara theater theatera freeporteast freeportwest freeportsewers freeportacademy freeporttemple
  freeportmilitia freeportarena freeportcityhall freeporttheater freeporthall northro southro crescent moors
  stonehive mesa roost steppes icefall valdeholm frostcrypt sunderock vergalid direwind ashengate highpasshold
  commonlands oceanoftears kithforest befallenb highpasskeep innothuleb toxxulia mistythicket kattacastrum
  thalassius atiiki zhisza silyssar solteris barren buriedsea jardelshook monkeyrock suncrest deadbone blacksail
  maidensgrave redfeather shipmvp shipmvu shippvu shipuvu shipmvm mechanotus mansion steamfactory shipworkshop
  gyrospireb gyrospirez dragonscale lopingplains hillsofshade bloodmoon crystallos guardian steamfontmts
  cryptofshade dragonscaleb=451 oldfieldofbone oldkaesoraa oldkaesorab oldkurn oldkithicor oldcommons oldhighpass
  thevoida thevoidb thevoidc thevoidd thevoide thevoidf thevoidg oceangreenhills oceangreenvillage oldblackburrow
  bertoxtemple discord discordtower oldbloodfield precipiceofwar olddranik toskirakk korascian rathechamber
  brellsrest=480 fungalforest underquarry coolingchamber shiningcity arthicrex foundation lichencreep pellucid
  stonesnake brellstemple convorteum brellsarena weddingchapel weddingchapeldark dragoncrypt feerrott2=700
  thulehouse1 thulehouse2 housegarden thulelibrary well fallen morellcastle somnium alkabormare miragulmare
  thuledream neighborhood argath=724 arelis sarithcity rubak beastdomain resplendent pillarsalra windsong
  cityofbronze sepulcher eastsepulcher westsepulcher shardslanding=752 xorbb kaelshard eastwastesshard crystalshard
  breedinggrounds eviltree grelleth chapterhouse arttest=996 fhalls=998 apprentice`,
);
