//! Settles which of a macro's witnesses can occur, and so which of its findings are true.

use super::diagnostics::Message;
use super::names::each;
use super::solve::{Diagnostic, Solutions};
use super::values::{Presence, Values};
use crate::proof::{Claim, Fault, Sample, Variable, Witness};

/// The best sample of the variable that `witness` starts with, and the samples of the other variables.
const fn choose<const COUNT: usize>(
    mut witness: Witness,
    values: &Values<'_, COUNT>,
) -> Option<(&'static Sample, Presence, Witness)> {
    let [first, ..] = witness else { return None };
    let (mut best, mut highest) = (first, Presence::Absent);
    while let [sample, rest @ ..] = witness
        && sample.variable == first.variable
    {
        let presence = values.presence(sample);
        if highest.is_below(presence) {
            (best, highest) = (sample, presence);
        }
        witness = rest;
    }
    Some((best, highest, witness))
}

const fn presence<const COUNT: usize>(mut witness: Witness, values: &Values<'_, COUNT>) -> Presence {
    let (mut lowest, mut count, mut has_dependent) = (Presence::Present, 0, false);
    while let Some((sample, presence, rest)) = choose(witness, values) {
        lowest = if presence.is_below(lowest) { presence } else { lowest };
        (witness, count, has_dependent) = (rest, count + 1, has_dependent || values.is_dependent(sample.variable));
    }
    if matches!(lowest, Presence::Present) && has_dependent && count > 1 { Presence::Uncertain } else { lowest }
}

const fn worded<const COUNT: usize>(mut witness: Witness, words: [&str; 2], values: &Values<'_, COUNT>) -> Message {
    let (mut message, mut joint) = (Message::EMPTY, "");
    message.push(words[0].as_bytes());
    while let Some((sample, _, rest)) = choose(witness, values) {
        if !sample.words.is_empty() {
            message.say("%%", &[joint.as_bytes(), sample.words.as_bytes()]);
            match values.variant(sample) {
                Some(variant) => message.say("\"%\"", &[variant.name.as_bytes()]),
                None if sample.signature.is_some() => message.push("…".as_bytes()),
                None => {}
            }
        }
        (witness, joint) = (rest, " and ");
    }
    message.push(words[1].as_bytes());
    message
}

/// The first of `faults` whose input is sure to occur, with `true`, or else the first whose input may occur.
const fn mistake<const COUNT: usize>(faults: &[Fault], values: &Values<'_, COUNT>) -> (Option<Diagnostic>, bool) {
    let (mut number, mut uncertain) = (0, None);
    each!(fault in faults => {
        match (presence(fault.witness, values), fault.uncertain_words) {
            // A fault without a witness only says that the search was cut short, so an uncertain one is better.
            (Presence::Present, _) if uncertain.is_none() || !fault.witness.is_empty() => {
                return (Some(Diagnostic { number, message: worded(fault.witness, fault.words, values) }), true);
            }
            (Presence::Unknown, _) if !fault.is_assumed_of_unknown_types => {}
            (Presence::Uncertain | Presence::Unknown, Some(words)) if uncertain.is_none() => {
                uncertain = Some(Diagnostic { number, message: worded(fault.witness, words, values) });
            }
            _ => {}
        }
        number += 1;
    });
    (uncertain, false)
}

const fn is_true<const COUNT: usize>(claim: &Claim, values: &Values<'_, COUNT>) -> bool {
    let mut is_true = true;
    each!(variable in claim.variables => {
        is_true &= values.is_read(*variable);
    });
    each!(witness in claim.witnesses => {
        is_true &= matches!(presence(witness, values), Presence::Absent);
    });
    is_true
}

/// What [`settle`] has found.
pub struct Settled<const CLAIMS: usize> {
    diagnostic: Option<Diagnostic>,
    /// Whether the diagnostic would stand if more of the types were known.
    is_sure: bool,
    /// For each claim, whether it is true.
    pub truths: [bool; CLAIMS],
}

impl<const CLAIMS: usize> Settled<CLAIMS> {
    /// What to report. Unless this `is_last`, an uncertain mistake is left to a later constant that sees more types.
    pub const fn mistake(self, is_last: bool) -> Option<Diagnostic> {
        if self.is_sure || is_last { self.diagnostic } else { None }
    }
}

/// Finds the mistake among `faults`, and which of `claims` are true. It finds nothing if the type check has failed.
pub const fn settle<const Q: usize, const T: usize, const COUNT: usize, const CLAIMS: usize>(
    checked: Result<Solutions<Q, T>, Diagnostic>,
    variables: &[Variable; COUNT],
    faults: &[Fault],
    claims: &[Claim; CLAIMS],
) -> Settled<CLAIMS> {
    let Ok(solutions) = &checked else { return Settled { diagnostic: None, is_sure: false, truths: [false; CLAIMS] } };
    let (values, mut truths, mut number) = (Values::new(variables, solutions), [false; CLAIMS], 0);
    while number < CLAIMS {
        truths[number] = is_true(&claims[number], &values);
        number += 1;
    }
    let (diagnostic, is_sure) = mistake(faults, &values);
    Settled { diagnostic, is_sure, truths }
}

/// Turns the truth of a claim, as the length of an array, into a warning.
///
/// The expansion drops `value()` under `#[expect(dropping_references, reason = message)]`. For a true claim the value
/// is no reference, so rustc reports the unfulfilled expectation with its reason. That is the one way to word a
/// warning without calling something deprecated.
pub struct Warning<const TRUTH: usize>(pub [(); TRUTH]);

impl Warning<1> {
    /// Not a reference, so the warning is shown.
    pub fn value(self) -> String {
        String::new()
    }
}

impl Warning<0> {
    /// A reference, so there is no warning.
    pub fn value(self) -> &'static () {
        &()
    }
}
