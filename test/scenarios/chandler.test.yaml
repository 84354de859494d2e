setup:
  - { event: join, zone: market, player: Aria, silver: 15 }
  - { event: say, player: Aria, npc: Chandler, text: Hail }

scenarios:
  - name: A purchase is confirmed, paid for and taken from the stock
    steps:
      - expect_window: { window: shop, title: Chandlery, shows: "/Cork float 2 silver, 12 left/" }

      - { event: window_edit, player: Aria, field: amount, value: 2 }
      - { event: window_action, player: Aria, action: buy, params: { item: 5001 } }
      - expect: { effect: modal_open, text: "2 × Cork float, for 4 silver?" }

      - { event: modal_answer, player: Aria, answer: true }
      - expect: { effect: give, item: 5001, count: 2 }
      - expect_window: { shows: /10 left.*Aria has 11 silver/s }

  - name: Of two customers who want the last lantern, one gets it
    steps:
      - { event: join, player: Bram, silver: 15 }
      - { event: say, player: Bram, npc: Chandler, text: Hail }
      - { event: window_action, player: Aria, action: buy, params: { item: 5202 } }
      - { event: window_action, player: Bram, action: buy, params: { item: 5202 } }
      - { event: modal_answer, player: Bram, answer: true }
      - expect_window: { player: Aria, shows: /Storm lantern Sold out/ }

      - { event: modal_answer, player: Aria, answer: true }
      - expect: { effect: modal_open, text: /quicker/ }
      - expect_inventory: { player: Aria, items: { 5202: 0 }, silver: 15 }

  - name: Credit is given once
    steps:
      - { event: window_action, player: Aria, action: credit }
      - expect: { effect: give, silver: 20 }

      - { event: window_action, player: Aria, action: credit }
      - expect: { effect: window_refused }

  - name: Nothing can be bought from across the market
    steps:
      - { event: move, player: Aria, x: 8, y: 30 }
      - expect_window: { status: update }

      - { event: window_action, player: Aria, action: buy, params: { item: 5001 } }
      - expect: { effect: window_refused, text: /24 away/ }

      - { event: move, player: Aria, x: 8, y: 200 }
      - expect_window: { window: shop, status: closed }

  - name: A customer can switch the question off, and pick a nickname
    steps:
      - { event: window_action, player: Aria, action: preferences }
      - { event: window_action, player: Aria, action: set, params: { key: confirm_purchases }, value: false }
      - { event: window_action, player: Aria, action: set, params: { key: nickname }, value: Wren }
      - expect_data: { player: Aria, key: "preference:nickname", value: Wren }

      - { event: window_action, player: Aria, window: shop, action: buy, params: { item: 5203 } }
      - expect: { effect: give, item: 5203 }
      - expect_window: { window: shop, shows: /Wren has 14 silver/ }
