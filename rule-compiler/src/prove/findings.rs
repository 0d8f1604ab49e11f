//! What the prover hands to `codegen`: findings, and for each what the types must be for it to be true.
//!
//! These structs mirror those of [`rule_core::proof`], which documents their fields.

use std::collections::HashMap;

use rule_core::proof::{self, Types};
use rule_core::quoting::{escape_controls, quoted_start};

use super::model::Model;
use super::search::{Witness, Witnesses};
use super::values::{Shown, ValueSample};
use crate::diagnostic::lint::{Allowed, Lint};
use crate::diagnostic::{Place, Report, shortened};
use crate::lower::{Expr, Node};
use crate::syntax::print::{Level, Style};

/// More are no help to a reader.
const MOST_WARNINGS: usize = 20;
/// The limit for further warnings that are true only for some types. Most of those turn out false.
const MOST_UNCERTAIN: usize = 60;
/// A message shows the values of at most this many variables.
const MOST_SHOWN: usize = 16;
/// rustc interprets a few lines for each variable.
const MOST_VARIABLES: usize = 4000;
const MOST_CLAIMED_SAMPLES: usize = 1000;

#[derive(Default)]
pub struct Findings<'c> {
    pub variables: Vec<Variable<'c>>,
    pub faults: Vec<Fault>,
    pub warnings: Vec<Warning>,
    /// Whether no two rows of a decision can both hold, unless one of `faults` says so.
    pub are_rows_apart: bool,
    /// From the number of a variable in the model to its index in `variables`.
    numbers: HashMap<usize, u16>,
    allowed: Allowed,
}

#[derive(Default)]
pub struct Variable<'c> {
    /// `None` for an opaque test.
    pub value: Option<&'c Expr>,
    /// If the variable is only the start of that path, how many steps it has.
    pub step: Option<usize>,
    pub is_field: bool,
    pub readings: Types,
    pub may_be_other_type: bool,
    pub is_free: bool,
    pub names: Vec<(u64, String, bool)>,
}

pub struct Sample {
    pub variable: u16,
    pub types: Types,
    pub signature: Option<u64>,
    pub words: String,
}

pub struct Fault {
    pub place: Place,
    pub witness: Vec<Sample>,
    pub words: [String; 2],
    pub uncertain_words: Option<[String; 2]>,
    pub is_assumed_of_unknown_types: bool,
}

#[derive(Default)]
pub struct Claim {
    pub variables: Vec<u16>,
    pub witnesses: Vec<Vec<Sample>>,
}

pub struct Warning {
    pub place: Place,
    pub message: String,
    pub claim: Claim,
    /// The earlier warnings that replace this one if they are true.
    pub unless: Vec<usize>,
}

impl<'c> Findings<'c> {
    pub fn new(allowed: Allowed) -> Self {
        Self { allowed, ..Self::default() }
    }

    /// Whether another warning would be shown. `is_sure` says that it is true for all types.
    pub fn wants(&self, lint: Lint, is_sure: bool) -> bool {
        let most = if is_sure { MOST_WARNINGS } else { MOST_UNCERTAIN };
        let alike = self.warnings.iter().filter(|warning| warning.claim.witnesses.is_empty() == is_sure);
        !self.allowed.has(lint) && alike.count() < most && self.variables.len() < MOST_VARIABLES
    }

    /// Gives the number of the warning, unless it is dropped.
    pub fn warn(&mut self, lint: Lint, place: Place, words: &str, claim: Claim, report: &Report) -> Option<usize> {
        self.wants(lint, claim.witnesses.is_empty()).then_some(())?;
        let ((position, excerpt), keep) = (report.location_and_excerpt(place), lint.how_to_allow());
        let message = format!("{position}{}{excerpt}\n{keep}", escape_controls_in_lines(words));
        self.warnings.push(Warning { place, message, claim, unless: Vec::new() });
        Some(self.warnings.len() - 1)
    }

    fn variable(&mut self, model: &Model<'c>, number: usize) -> u16 {
        *self.numbers.entry(number).or_insert_with(|| {
            let (tested, domain) = (model.conditions.variables.list.get(number), &model.search.domains[number]);
            self.variables.push(Variable {
                value: tested.map(|tested| tested.value),
                step: None,
                is_field: tested.is_some_and(|tested| tested.is_field(model.conditions.variables.program)),
                readings: domain.readings,
                may_be_other_type: domain.may_be_other_type,
                is_free: model.free[number],
                names: domain.names().iter().map(|name| (name.key, name.declared.clone(), name.is_ordered)).collect(),
            });
            self.variables.len() as u16 - 1
        })
    }

    /// The claim that none of `witnesses` occurs, as found from `conditions`. `None` if it would be too large.
    pub fn claim(&mut self, model: &Model<'c>, conditions: &[usize], witnesses: &Witnesses) -> Option<Claim> {
        let claimed = self.warnings.iter().flat_map(|warning| &warning.claim.witnesses).map(Vec::len);
        let samples: usize = claimed.chain(witnesses.list.iter().map(Witness::size)).sum();
        (witnesses.list.is_empty() || samples <= MOST_CLAIMED_SAMPLES).then_some(())?;
        let variables = Some(model.variables_in(conditions)).filter(|variables| variables.len() < MOST_VARIABLES)?;
        let variables = variables.into_iter().map(|variable| self.variable(model, variable)).collect();
        let witnesses = witnesses.list.iter().map(|witness| self.samples(model, witness, 0)).collect();
        Some(Claim { variables, witnesses })
    }

    /// Adds an error that stands unless `value`, or its first `step` steps, is known to be of none of `types`.
    pub fn refuse_for_types(
        &mut self,
        value: &'c Expr,
        step: Option<usize>,
        types: Types,
        place: Place,
        words: String,
    ) {
        if self.variables.len() >= MOST_VARIABLES {
            return;
        }
        let variable = self.variables.len() as u16;
        let witness = vec![Sample { variable, types, signature: None, words: String::new() }];
        let any = Variable { readings: proof::ALL, may_be_other_type: true, is_free: true, ..Variable::default() };
        self.variables.push(Variable { value: Some(value), step, ..any });
        let words = [words, String::new()];
        let uncertain_words = Some(words.clone());
        self.faults.push(Fault { place, witness, words, uncertain_words, is_assumed_of_unknown_types: true });
    }

    /// The samples of `witness`, with the text that an error shows for each.
    pub fn input(&mut self, model: &Model<'c>, witness: &Witness) -> Vec<Sample> {
        self.samples(model, witness, MOST_SHOWN)
    }

    fn samples(&mut self, model: &Model<'c>, witness: &Witness, shown: usize) -> Vec<Sample> {
        let mut samples = Vec::new();
        for (index, setting) in witness.settings.iter().take(MOST_VARIABLES).enumerate() {
            let (variable, domain) = (self.variable(model, setting.variable), &model.search.domains[setting.variable]);
            let is_assumed = domain.likely_types & !setting.samples.types == 0 && !domain.may_be_other_type;
            let unknown = if is_assumed { proof::UNKNOWN } else { 0 };
            samples.extend(setting.samples.list.iter().map(|sample| Sample {
                variable,
                types: if sample.types == proof::NULL { sample.types } else { sample.types | unknown },
                signature: sample.signature,
                words: match index {
                    _ if index < shown => escape_controls(&words(model, setting.variable, sample)).into_owned(),
                    _ if index == shown && shown > 0 => "…".into(),
                    _ => String::new(),
                },
            }));
        }
        samples
    }
}

pub fn escape_controls_in_lines(words: &str) -> String {
    Vec::from_iter(words.lines().map(escape_controls)).join("\n")
}

/// The text of a condition that holds for the sample, such as `total == 10`.
fn words(model: &Model<'_>, number: usize, sample: &ValueSample) -> String {
    let variables = &model.conditions.variables.list;
    let not = if matches!(sample.shown, Shown::Point(_, point) if point.whole == 0) { "not " } else { "" };
    let Some(variable) = variables.get(number) else {
        return format!("{not}{}", model.conditions.list[model.opaque[number - variables.len()]].source.words());
    };
    let value = shortened(&Style::Brief.at(Level::Fallback, variable.written), 80);
    match &sample.shown {
        _ if sample.types & proof::BOOLEAN != 0 && matches!(variable.written.node, Node::Quantified(..)) => {
            format!("{not}{value}")
        }
        Shown::Null => format!("{value} is null"),
        Shown::NaN => format!("{value} is NaN"),
        Shown::Known => format!("{value} exists"),
        Shown::Point(family, point) => format!("{value} == {}", point.written(*family)),
        Shown::Before(release) => format!("{value} == \"{}-0\"", release.version()),
        Shown::LeapSecond(family, point) => {
            format!("{value} == {}", point.written(*family).replace(":59.999999999", ":60"))
        }
        Shown::Word(word) => format!("{value} == {}", quoted_start(word, 60)),
        Shown::Path(path) => format!("{value} == {}", shortened(path, 80)),
        Shown::Variant => format!("{value} == "),
    }
}
