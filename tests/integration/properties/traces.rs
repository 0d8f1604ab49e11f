//! What holds of every trace.

use std::collections::BTreeSet;

use proptest::prelude::*;
use rule_runtime::Trace;

use super::records::{RULES, Record, record};
use crate::support::steps;

/// An equal record whose hash maps are seeded anew.
fn rehashed(record: &Record) -> Record {
    let Record { weights, groups, words, .. } = record.clone();
    let (weights, groups, words) =
        (FromIterator::from_iter(weights), FromIterator::from_iter(groups), FromIterator::from_iter(words));
    Record { weights, groups, words, ..record.clone() }
}

proptest! {
    #![proptest_config(super::seeded(600))]

    #[test]
    fn a_rule_is_open_exactly_if_something_is_missing(record in record()) {
        for rule in RULES {
            let (trace, verdict) = (rule.explain(&record), rule.verdict(&record));
            prop_assert_eq!(trace.result(), verdict.clone(), "{}", rule);
            prop_assert_eq!(trace.missing().is_empty(), verdict != Ok(None), "\n{}", trace);
            prop_assert_eq!(BTreeSet::from_iter(trace.missing()).len(), trace.missing().len(), "\n{}", trace);
        }
    }

    #[test]
    fn equal_hash_maps_give_equal_answers_and_traces(record in record()) {
        let equal = rehashed(&record);
        for rule in RULES {
            prop_assert_eq!(rule.verdict(&record), rule.verdict(&equal), "{}", rule);
            prop_assert_eq!(rule.explain(&record), rule.explain(&equal), "{}", rule);
        }
    }

    #[test]
    fn a_trace_reads_back_and_prints_one_line_a_step(record in record()) {
        for trace in RULES.iter().map(|rule| rule.explain(&record)) {
            let read: Trace = serde_json::from_str(&serde_json::to_string(&trace).unwrap()).unwrap();
            prop_assert_eq!(&read, &trace);
            let printed = format!("{trace}{}", trace.result().err().map_or(String::new(), |error| error.to_string()));
            let is_steering = |c: char| c != '\n' && c.is_control() || "\u{2028}\u{202e}\u{2066}".contains(c);
            prop_assert!(!printed.contains(is_steering), "{:?}", printed);
            prop_assert!(printed.lines().count() <= steps(&trace).len() + usize::from(trace.result().is_err()), "{}", printed);
        }
    }
}
