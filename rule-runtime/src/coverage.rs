//! Which parts of a rule some inputs have left untested.

use std::collections::HashSet;
use std::fmt;

use chrono::{DateTime, Utc};
use rule_core::node_table::{NodeInfo, Role};
use rule_core::quoting::escape_controls;

use crate::engine::{ChecksResult, OpenAs, Program, Recorded, Subjects};
use crate::lookup::Texts;
use crate::trace::{Outcome, Recorder};

/// What some inputs have left untested, from the `coverage` of a rule, checks or a decision.
///
/// It prints as a report.
///
/// ```
/// use rule_runtime::{Facts, rule};
///
/// #[derive(Facts)]
/// struct Parcel { grams: u32, fragile: bool }
///
/// let parcels = [Parcel { grams: 80, fragile: false }, Parcel { grams: 900, fragile: false }];
/// let coverage = rule!(<Parcel> grams > 500 or fragile).coverage(&parcels);
/// assert_eq!(coverage.missed(), ["fragile"]);
/// assert_eq!(coverage.to_string(), "1 of 2 tests came out both true and false for 2 inputs\nnever true: fragile");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Coverage {
    /// What the report calls the parts, and what it says of those that were not missed.
    words: [&'static str; 2],
    parts: usize,
    /// The name of each part that was missed, and in which way.
    missed: Vec<(&'static str, &'static str)>,
    inputs: usize,
    /// For how many of the inputs evaluation failed.
    errors: usize,
}

impl Coverage {
    /// What the inputs have missed, in the order in which it is written.
    ///
    /// For a decision these are the names of the rows that never fired, and for checks those of the entries that never
    /// failed. For a rule they are the texts of the tests that did not come out both true and false.
    #[must_use]
    pub fn missed(&self) -> Vec<&'static str> {
        self.missed.iter().map(|(name, _)| *name).collect()
    }

    fn new(words: [&'static str; 2]) -> Self {
        Self { words, parts: 0, missed: Vec::new(), inputs: 0, errors: 0 }
    }

    fn add_input(&mut self, has_failed: bool) {
        self.inputs += 1;
        self.errors += usize::from(has_failed);
    }

    /// `lack` says in which way the part was missed, if it was.
    fn add_part(&mut self, name: &'static str, lack: Option<&'static str>) {
        self.parts += 1;
        self.missed.extend(lack.map(|lack| (name, lack)));
    }
}

impl fmt::Display for Coverage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { words: [noun, verb], parts, missed, inputs, errors } = self;
        let plural = |count: &usize| if *count == 1 { "" } else { "s" };
        let reached = parts - missed.len();
        write!(f, "{reached} of {parts} {noun}{} {verb} for {inputs} input{}", plural(parts), plural(inputs))?;
        if *errors > 0 {
            write!(f, ", of which {errors} gave an error")?;
        }
        missed.iter().try_for_each(|(name, lack)| write!(f, "\n{lack}: {}", escape_controls(name)))
    }
}

pub(crate) fn of_tests<'s, A: ?Sized + 's, B: ?Sized + 's, C: ?Sized + 's, D: ?Sized + 's>(
    program: &Program<bool, A, B, C, D>,
    now: Option<DateTime<Utc>>,
    inputs: impl Iterator<Item = Subjects<'s, A, B, C, D>>,
) -> Coverage {
    let mut coverage = Coverage::new(["test", "came out both true and false"]);
    let nodes = NodeInfo::decode(program.about.node_table);
    let mut seen = Some(vec![[false; 2]; NodeInfo::decode(program.about.node_table).count()]);
    for subjects in inputs {
        let mut recorder = Recorder::without_steps(program.about.node_table);
        recorder.seen = seen;
        let Recorded { recorder, result, .. } = program.record(recorder, now, OpenAs::Unknown, subjects);
        coverage.add_input(result.is_err());
        seen = recorder.seen;
    }
    for (node, seen) in nodes.zip(seen.unwrap_or_default()) {
        let is_test = matches!(node.role, Role::Test | Role::Match | Role::Quantifier | Role::UnseenTest);
        // A literal has one outcome for every input, so it is no test to cover.
        if is_test && !matches!(node.text, "true" | "false" | "null") {
            let lack = match seen {
                [true, true] => None,
                [true, false] => Some("never true"),
                [false, true] => Some("never false"),
                [false, false] => Some("never true or false"),
            };
            coverage.add_part(node.text, lack);
        }
    }
    coverage
}

pub(crate) fn of_checks<'s, A: ?Sized + 's, B: ?Sized + 's, C: ?Sized + 's, D: ?Sized + 's>(
    program: &Program<ChecksResult, A, B, C, D>,
    now: Option<DateTime<Utc>>,
    inputs: impl Iterator<Item = Subjects<'s, A, B, C, D>>,
) -> Coverage {
    let (mut coverage, mut failed) = (Coverage::new(["check", "failed"]), HashSet::new());
    for subjects in inputs {
        let findings = program.findings(now, subjects).unwrap_or_default();
        coverage.add_input(findings.iter().any(|finding| finding.outcome == Outcome::Error));
        failed.extend(findings.iter().flat_map(|finding| finding.entry));
    }
    for (index, node) in (0..).zip(NodeInfo::decode(program.about.node_table)) {
        if node.role == Role::Check {
            coverage.add_part(node.right, (!failed.contains(&index)).then_some("never failed"));
        }
    }
    coverage
}

pub(crate) fn of_rows<'s, T, A: ?Sized + 's, B: ?Sized + 's, C: ?Sized + 's, D: ?Sized + 's>(
    (program, rows): (&Program<T, A, B, C, D>, &Texts),
    now: Option<DateTime<Utc>>,
    inputs: impl Iterator<Item = Subjects<'s, A, B, C, D>>,
) -> Coverage {
    let (mut coverage, mut fired) = (Coverage::new(["row", "fired"]), HashSet::new());
    for subjects in inputs {
        let recorder = Recorder::without_steps(program.about.node_table);
        let Recorded { recorder, result, .. } = program.record(recorder, now, OpenAs::Evaluated, subjects);
        let has_answer = matches!(result, Ok(Some(_)));
        coverage.add_input(!has_answer);
        // Names would not do, as a row can be called what another is by default, such as `row 2`.
        fired.extend(recorder.fired.iter().filter(|_| has_answer).map(|(index, _)| *index));
    }
    for (index, name) in (0..).zip(rows.iter()) {
        coverage.add_part(name, (!fired.contains(&index)).then_some("never fired"));
    }
    coverage
}
