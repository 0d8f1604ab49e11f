//! How much work a rule does, counted in reads of its data and not in time.

use std::cell::Cell;
use std::collections::BTreeSet;

use rule_runtime::fact::{Fact, Value, kind};
use rule_runtime::{Facts, Rule, rule};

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
