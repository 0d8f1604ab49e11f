//! How much work a rule does, counted in reads of its data and not in time.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

use rule_runtime::fact::{Fact, Value, kind};
use rule_runtime::{Decision, Facts, Formula, Rule, checks, decision, formula, rule};

thread_local!(static READS: Cell<usize> = const { Cell::new(0) });

struct Counted(u32);

impl<'a> Fact<'a> for Counted {
    type Kind = kind::integer;

    fn read(&'a self) -> Value<'a, kind::integer> {
        READS.set(READS.get() + 1);
        Value::new(self.0)
    }
}

#[derive(Facts)]
struct Ledger {
    debits: Vec<Counted>,
    credits: Vec<Counted>,
}

/// Two lists of `length` that share no item.
fn ledger(length: u32) -> Ledger {
    Ledger { debits: (0..length).map(Counted).collect(), credits: (length..2 * length).map(Counted).collect() }
}

fn reads(action: impl FnOnce()) -> usize {
    READS.set(0);
    action();
    READS.get()
}

#[test]
fn ten_times_the_items_are_read_at_most_ten_times_as_often() {
    const RULES: [Rule<Ledger>; 11] = [
        rule!(<Ledger> debits does not overlap credits),
        rule!(<Ledger> debits contains all of debits),
        rule!(<Ledger> (debits where (it > 0)) does not overlap (credits where (it > 0))),
        rule!(<Ledger> none debits where (it in Ledger.credits)),
        rule!(<Ledger> count(debits where (Ledger.credits contains it)) == 0),
        rule!(<Ledger> all debits where (it < avg(Ledger.credits))),
        rule!(<Ledger> all debits where (it >= 0 and none Ledger.credits where (it == 0))),
        rule!(<Ledger> none debit in debits where (debit in credits or debit > sum(credits))),
        rule!(<Ledger> sum(debit - avg(credits) for debit in debits) < 0),
        rule!(<Ledger> none debit in debits where (debit in [credit + 1 for credit in credits])),
        rule!(<Ledger> ["NOT", ["OVERLAP", "$debits", "$credits"]]),
    ];
    for rule in RULES {
        let [evaluated, explained] = [
            |rule: Rule<_>, ledger: &_| rule.verdict(ledger),
            |rule: Rule<_>, ledger: &_| rule.explain(ledger).result(),
        ]
        .map(|run| {
            [300, 3000].map(|length| reads(|| assert_eq!(run(rule, &ledger(length)), Ok(Some(true)), "{rule}")))
        });
        for [few, many] in [evaluated, explained] {
            // A filter may drop an item or two, which counts for more among few.
            assert!(many <= few * 11, "{rule}: {few} reads, then {many}");
        }
    }
}

#[derive(Facts)]
struct Journal {
    pages: Vec<Ledger>,
    closed: Vec<Counted>,
}

#[test]
fn a_list_that_each_item_is_compared_with_is_not_read_for_each() {
    for rule in [
        rule!(<Journal> all pages where (debits overlaps Journal.closed)),
        rule!(<Journal> none pages where (credits overlaps Journal.closed)),
        rule!(<Journal> none pages where (credits overlaps (Journal.closed where (it > 0)))),
        rule!(<Journal> all pages where (Journal.closed contains any of debits)),
        rule!(<Journal> all pages where (Journal.closed contains all of debits)),
        rule!(<Journal> "all pages where (debits overlaps Journal.closed and Journal.closed overlaps debits)"),
    ] {
        let [few, many] = [300, 3000].map(|length| {
            let page = |number| Ledger { debits: vec![Counted(number)], credits: vec![Counted(length + number)] };
            let journal = Journal { pages: (0..length).rev().map(page).collect(), closed: ledger(length).debits };
            reads(|| {
                assert_eq!([rule.verdict(&journal), rule.explain(&journal).result()], [Ok(Some(true)), Ok(Some(true))])
            })
        });
        assert!(many <= few * 11, "{rule}: {few} reads, then {many}");
    }
}

#[test]
fn an_inner_program_runs_once_for_all_the_items_of_a_loop() {
    const TOTAL: Formula<u64, Ledger> = formula!(<Ledger> -> u64, sum(credits));
    const FUNDED: Rule<Ledger> = rule!(<Ledger> sum(credits) > 0);
    const CAP: Decision<u32, Ledger> = decision!(<Ledger> -> u32, when sum(credits) > 0 then 500; otherwise 0;);
    for rule in [
        rule!(<Ledger> all debits where (it <= {TOTAL})),
        rule!(<Ledger> count(debits where ({FUNDED})) == 100),
        rule!(<Ledger> sum(debit * {CAP} for debit in debits) > 0),
        rule!(<Ledger> all debits where (Ledger satisfies {FUNDED})),
    ] {
        assert_eq!(reads(|| assert_eq!(rule.eval(&ledger(100)), Ok(true))), 200, "{rule}");
    }
    let checks = checks!(<Ledger> for debit in debits when debit < {CAP} require {FUNDED};);
    assert_eq!(reads(|| assert!(checks.check(&ledger(100)).passed())), 300);
}

#[test]
fn a_map_is_not_searched_for_each_key_in_another_letter_case() {
    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    struct Sku(String);

    impl<'a> Fact<'a> for Sku {
        type Kind = kind::text;

        fn read(&'a self) -> Value<'a, kind::text> {
            READS.set(READS.get() + 1);
            self.0.read()
        }
    }

    #[derive(Facts)]
    struct Shop {
        stock: BTreeMap<Sku, u32>,
        prices: serde_json::Value,
        wanted: Vec<String>,
    }

    let shop = |length: u32| {
        // Of keys that differ only in case, the one that is spelt as asked wins, and otherwise the first.
        let twins = [("SKU-7", 1), ("Sku-7", 2), ("sKU-8", 3)].map(|(sku, count)| (sku.to_owned(), count));
        let entries = Vec::from_iter((0..length).map(|number| (format!("sku-{number}"), 0)).chain(twins));
        let wanted = (0..length + 5).rev().map(|number| format!("Sku-{number}")).collect();
        let stock = entries.iter().map(|(sku, count)| (Sku(sku.clone()), *count)).collect();
        Shop { stock, prices: entries.into_iter().collect(), wanted }
    };
    for total in [
        formula!(#[ignore_case] <Shop> -> u32, sum(stock[sku] for sku in wanted)),
        formula!(#[ignore_case] <Shop> -> u32, sum(stock[wanted])),
        formula!(#[ignore_case] <Shop> -> u32, sum(toInteger(prices[sku]) for sku in wanted)),
    ] {
        let [_, few, many] = [10, 300, 3000].map(|length| reads(|| assert_eq!(total.eval(&shop(length)), Ok(5))));
        assert!(many <= few * 11, "{total}: {few} reads, then {many}");
    }
}

#[test]
fn a_set_is_asked_on_either_side_of_overlaps() {
    #[derive(Facts)]
    struct Audit {
        sampled: Vec<Counted>,
        flagged: BTreeSet<u32>,
    }
    let audit = Audit { sampled: vec![Counted(5000), Counted(999)], flagged: (0..1000).collect() };
    for rule in [rule!(<Audit> sampled overlaps flagged), rule!(<Audit> flagged overlaps sampled)] {
        assert_eq!(reads(|| assert_eq!(rule.eval(&audit), Ok(true))), 2, "{rule}");
    }
}

#[test]
fn a_named_value_is_computed_once_but_a_named_filter_tests_the_items_at_each_use() {
    let total = rule!(<Ledger> total := sum(debits). A **Ledger** is busy if @total > 1 and @total > 2.);
    assert_eq!(reads(|| assert_eq!(total.eval(&ledger(10)), Ok(true))), 10);
    let large = rule! { <Ledger>
        large := debits where (it > 4).
        A **Ledger** is busy if count(@large) == 5 and sum(@large) == 35.
    };
    assert_eq!(reads(|| assert_eq!(large.eval(&ledger(10)), Ok(true))), 20);
}
