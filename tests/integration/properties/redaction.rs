//! Two records that differ only in redacted fields give the same text in every output, wherever their outcomes agree.
//!
//! The filters' tests hold `Sql` to the same.

use proptest::prelude::*;
use rule_runtime::trace::{Outcome, Step, StepKind};
use rule_runtime::{Checks, Decision, ErrorKind, Formula, Report, Trace, checks, decision, formula};

use super::records::{Member, RULES, Record, describe, twins};

/// All that a trace may tell of redacted data: how each step came out, and which kind of error ended it.
fn outcomes(trace: &Trace) -> (Vec<Outcome>, Option<ErrorKind>) {
    fn collect(step: &Step, outcomes: &mut Vec<Outcome>) {
        outcomes.push(step.outcome());
        // Items of a redacted list are left out, or twins whose traces leak them would never be compared.
        if !walks_redacted_list(step) {
            step.children().iter().for_each(|child| collect(child, outcomes));
        }
    }
    let mut found = Vec::new();
    collect(trace.root(), &mut found);
    (found, trace.result().err().map(|error| error.kind()))
}

fn walks_redacted_list(step: &Step) -> bool {
    let list = step.text().split(" where").next().unwrap();
    let redacted = ["secrets.", "members.debts", "members.marks", "all debts"];
    step.text() == "picked" || step.kind() == StepKind::Quantifier && redacted.iter().any(|path| list.contains(path))
}

fn failures(report: &Report) -> Vec<(Outcome, Option<ErrorKind>)> {
    report.failures().iter().map(|failure| (failure.outcome(), failure.error().map(|error| error.kind()))).collect()
}

const ADULT: Checks<Member> = checks!(<Member> require pin > age otherwise "{pin} and {debts} at {age}";);

/// The entries that are called `picked` go through items that redacted values have chosen.
const CHECKS: &[Checks<Record>] = &[
    checks!(<Record> require secrets.number > n otherwise "{secrets.number + 1} {secrets.numbers} {list[secrets.number]}";),
    checks!(<Record> require weights[secrets.text] > 0 and toInteger(secrets.text) > 1;),
    checks!(<Record> require (secrets.number ?? maybe) > 2 otherwise "{members.pin} {members.marks}";),
    checks!(<Record> for member in members require member satisfies {ADULT};),
    checks!(<Record> picked: for x in list when x > secrets.number require 2 / x > 1 otherwise "{x}";),
    checks!(<Record> picked: for key in keys(weights) when key == secrets.text require weights[key] > 2 otherwise "{key}";),
    checks!(<Record> picked: for m in members for x in list when m.pin > 0 require x > m.age otherwise "{m.age} {x}";),
    checks!(<Record> picked: for x in secrets.numbers ?? [] require x > n otherwise "{x}";),
    checks!(#[functions(describe)] <Record> require n > 9 otherwise "{describe(members)}";),
];

const DECISIONS: &[Decision<Option<i64>, Record>] = &[
    decision!(<Record> -> Option<i64>, when secrets.number > 0 then secrets.number * n; when n > 0 then maybe;),
    decision! { <Record> -> Option<i64>,
        | secrets.number + n | length(secrets.text) | ->                     |
        | > 2                | -                    | (sum(secrets.numbers)) |
        | -                  | 1                    | 7                      |
    },
];

const FORMULAS: &[Formula<u8, Record>] = &[
    formula!(<Record> -> u8, secrets.number * 100),
    formula!(<record: Record> -> u8, {record.secrets.table.len()} - n),
    formula!(#[functions(describe)] <Record> -> u8, toInteger(describe(members))),
];

/// Compares the traces if their outcomes agree, and says whether they do.
fn compare(traces: [Trace; 2]) -> Result<bool, TestCaseError> {
    let [one, other] = traces;
    let agree = outcomes(&one) == outcomes(&other);
    if agree {
        prop_assert_eq!(&one, &other, "\n{}\n{}", one, other);
        prop_assert_eq!(one.remaining(), other.remaining());
    }
    Ok(agree)
}

proptest! {
    #![proptest_config(super::seeded(600))]

    #[test]
    fn rules_show_only_outcomes(twins in twins()) {
        for rule in RULES {
            if compare(twins.each_ref().map(|record| rule.explain(record)))? {
                prop_assert_eq!(rule.verdict(&twins[0]), rule.verdict(&twins[1]), "{}", rule);
            }
        }
    }

    #[test]
    fn reports_show_only_outcomes(twins in twins()) {
        for checks in CHECKS {
            let [one, other] = twins.each_ref().map(|record| checks.check(record));
            if compare(twins.each_ref().map(|record| checks.explain(record)))? && failures(&one) == failures(&other) {
                prop_assert_eq!(one, other, "{}", checks);
            }
        }
    }

    #[test]
    fn values_show_only_in_what_eval_gives(twins in twins()) {
        for decision in DECISIONS {
            if compare(twins.each_ref().map(|record| decision.explain(record)))? {
                prop_assert_eq!(decision.eval(&twins[0]).err(), decision.eval(&twins[1]).err(), "{}", decision);
            }
        }
        for formula in FORMULAS {
            if compare(twins.each_ref().map(|record| formula.explain(record)))? {
                prop_assert_eq!(formula.eval(&twins[0]).err(), formula.eval(&twins[1]).err(), "{}", formula);
            }
        }
    }
}
