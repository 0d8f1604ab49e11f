//! Conditions that never hold, and those that always do.

use std::collections::{BTreeSet, HashSet};

use rule_core::language::Operands;

use super::conditions::{Conditions, Logic, Source};
use super::findings::Findings;
use super::model::Model;
use super::search::{Formula, minimize};
use super::values::{Assume, Clause};
use crate::diagnostic::lint::Lint;
use crate::diagnostic::{Report, enumerated, shortened};
use crate::lower::{Expr, Node};
use crate::syntax::print::{Level, Style};
use crate::syntax::tree::Connective;

/// A message names at most this many parts.
const MOST_LISTED: usize = 5;

/// What is known of a condition once it has been looked at.
#[derive(Default)]
struct Seen {
    /// Sorted, without repeats.
    variables: Vec<usize>,
    /// The warnings about the condition and its parts.
    warnings: Vec<usize>,
    /// Whether it contains a literal `true` or `false`, which shows that a fixed result is meant.
    is_meant: bool,
}

/// A part of a junction. `written` is what stands for it there: the part itself, or a sentence that holds it.
#[derive(Clone, Copy)]
struct Part {
    condition: usize,
    written: usize,
}

/// Whether [`find`] could suspect anything. Most rules test each value once, and then need no model.
pub fn may_find(conditions: &Conditions<'_>) -> bool {
    let (mut is_tested, mut keys) = (vec![false; conditions.variables.list.len()], BTreeSet::new());
    conditions.list.iter().any(|condition| match &condition.logic {
        Logic::Test(test) => {
            let is_bounded = conditions.variables.list[test.variable].bounds().range != [None; 2];
            is_bounded
                || suspicions(&test.clause) != [false; 2]
                || std::mem::replace(&mut is_tested[test.variable], true)
        }
        Logic::Opaque { key, .. } => !keys.insert(key),
        Logic::Named(_) => true,
        Logic::Fixed(_) | Logic::Not(_) | Logic::Junction(..) | Logic::If(_) => false,
    })
}

pub fn find<'c>(model: &mut Model<'c>, findings: &mut Findings<'c>, report: &Report) {
    let mut seen = Vec::<Seen>::with_capacity(model.sides.len());
    for number in 0..model.sides.len() {
        let (condition, mut this) = (&model.conditions.list[number], Seen::default());
        this.is_meant = matches!(condition.logic, Logic::Fixed(_));
        this.variables.extend(model.tested[number]);
        for part in condition.logic.parts() {
            this.variables.extend_from_slice(&seen[*part].variables);
            this.warnings.extend_from_slice(&seen[*part].warnings);
            this.is_meant |= seen[*part].is_meant;
        }
        let count = this.variables.len();
        for list in [&mut this.variables, &mut this.warnings] {
            list.sort_unstable();
            list.dedup();
        }
        // Parts that share no variable can each go either way, so the whole can.
        let shares = this.variables.len() < count;
        let [never, always] = match &condition.logic {
            _ if this.is_meant => [false; 2],
            Logic::Test(test) => {
                let [never, always] = suspicions(&test.clause);
                [never || is_bounded(model, number), always]
            }
            Logic::Junction(Connective::And, _) => [shares, false],
            Logic::Junction(Connective::Or, _) => [false, shares],
            Logic::Junction(Connective::Xor, _) | Logic::If(_) => [shares; 2],
            _ => [false; 2],
        };
        let suspected = [(Lint::NeverHolds, never), (Lint::AlwaysHolds, always && !condition.is_required)];
        model.search.spend(count);
        for (lint, _) in suspected.into_iter().filter(|(_, is_suspected)| *is_suspected) {
            if let Some(warning) = examine(model, number, lint, findings, report) {
                findings.warnings[warning].unless = this.warnings.clone();
                this.warnings.push(warning);
            }
        }
        if model.search.is_spent() {
            return;
        }
        seen.push(this);
    }
}

/// Whether the condition tests a value with a known range, such as `hour(at)`, which a single literal can miss.
fn is_bounded(model: &Model<'_>, condition: usize) -> bool {
    let variable = model.tested[condition].and_then(|variable| model.conditions.variables.list.get(variable));
    variable.is_some_and(|variable| variable.bounds().range != [None; 2])
}

/// Whether a single test might never hold, and whether it might always.
fn suspicions(clause: &Clause) -> [bool; 2] {
    match clause {
        Clause::Range(_) | Clause::All(_) => [true, false],
        Clause::Not(inner) => {
            let [never, always] = suspicions(inner);
            [always, never]
        }
        Clause::Any(parts) => [parts.iter().any(|part| !matches!(part, Clause::Equal(_))); 2],
        _ => [false; 2],
    }
}

/// The parts of a junction, through brackets and sentences of the same connective.
fn parts(model: &Model<'_>, number: usize) -> Vec<Part> {
    let list = &model.conditions.list;
    let Logic::Junction(connective @ (Connective::And | Connective::Or), operands) = &list[number].logic else {
        return vec![Part { condition: number, written: number }];
    };
    let mut pending = Vec::from_iter(operands.iter().rev().map(|part| Part { condition: *part, written: *part }));
    let (mut parts, mut seen) = (Vec::new(), HashSet::new());
    while let Some(part) = pending.pop() {
        let inner = match &list[part.condition].logic {
            _ if !seen.insert(part.condition) => continue,
            logic @ Logic::Named(_) => logic.parts(),
            Logic::Junction(other, inner) if other == connective => inner,
            _ => &[],
        };
        parts.extend(inner.is_empty().then_some(part));
        pending.extend(inner.iter().rev().map(|inner| Part { condition: *inner, ..part }));
    }
    parts
}

fn examine<'c>(
    model: &mut Model<'c>,
    number: usize,
    lint: Lint,
    findings: &mut Findings<'c>,
    report: &Report,
) -> Option<usize> {
    // Either warning claims that no input gives the other result.
    let other = |model: &Model<'_>, condition: usize| -> Formula {
        if lint == Lint::NeverHolds { model.sides[condition].holds } else { model.sides[condition].fails }
    };
    let found = model.search.satisfying(vec![other(model, number)], Assume::Defensive);
    (!found.is_settled() && findings.wants(lint, found.list.is_empty())).then_some(())?;
    let mut parts = parts(model, number);
    minimize(&mut parts, &found, |rest| {
        let formulas = rest.iter().map(|part| other(model, part.condition)).collect();
        (!model.search.is_spent()).then(|| model.search.satisfying(formulas, Assume::Defensive))
    });
    let conditions = Vec::from_iter(parts.iter().map(|part| part.condition));
    let place = model.conditions.list[parts.last()?.written].source.place();
    let words = if lint == Lint::NeverHolds { never(model, &conditions) } else { always(model, &conditions) };
    let claim = findings.claim(model, &conditions, &found)?;
    findings.warn(lint, place, &words, claim, report)
}

fn words(model: &Model<'_>, parts: &[usize]) -> Vec<String> {
    parts.iter().take(MOST_LISTED).map(|part| model.conditions.list[*part].source.words()).collect()
}

fn named(model: &Model<'_>, parts: &[usize]) -> String {
    let quoted = words(model, parts).into_iter().map(|words| format!("`{words}`"));
    enumerated(quoted.collect(), parts.len().saturating_sub(MOST_LISTED))
}

/// The value and the two ends of a range test, if the test can only be at fault because the range is empty.
fn range(model: &Model<'_>, condition: usize, is_negated: bool) -> Option<[String; 3]> {
    let source = model.conditions.list[condition].source;
    let Source::Expr(Expr { node: Node::Test(test), .. }) = source else { return None };
    let operands: &[Expr; 3] = test.operands.as_slice().try_into().ok()?;
    let is_range = test.relation.row().operands == Operands::Range;
    (is_range && test.negated == is_negated && !is_bounded(model, condition))
        .then(|| operands.each_ref().map(|operand| shortened(&Style::Brief.at(Level::Fallback, operand), 60)))
}

fn never(model: &Model<'_>, parts: &[usize]) -> String {
    let (named, first) = (named(model, parts), model.conditions.list[parts[0]].source);
    match (parts.len(), range(model, parts[0], false), first) {
        (1, Some([value, low, high]), _) if low == high => {
            format!("{named} never holds, as `..` leaves out its end\nto include it write `{value} in {low}..={high}`")
        }
        (1, Some([value, low, high]), _) => format!(
            "{named} never holds, as no value lies from {low} up to {high}\n\
             write the lower end first, or for what lies outside `{value} >= {low} or {value} <= {high}`"
        ),
        (1, _, Source::Cell(..)) => {
            format!("the cell {named} never holds\ncheck its values; a range has its lower end first")
        }
        (1, ..) => format!("{named} never holds\ncheck its values"),
        (_, _, Source::Cell(..)) => format!("this row never holds: {named} exclude each other\ncheck their values"),
        (count @ ..=MOST_LISTED, ..) => {
            let (all, either) = (if count == 2 { "both" } else { "all" }, words(model, parts).join(" or "));
            format!("this never holds: {named} cannot {all} be true\ncheck their values, or write `{either}`")
        }
        _ => format!("this never holds: {named} cannot all be true\ncheck their values"),
    }
}

fn always(model: &mut Model<'_>, parts: &[usize]) -> String {
    let (named, first) = (named(model, parts), model.conditions.list[parts[0]].source);
    let holding = parts.iter().map(|part| model.sides[*part].holds).collect();
    let advice = match (parts.len(), range(model, parts[0], true)) {
        (1, Some([_, low, high])) => {
            let advice = "write the lower end first";
            return format!("{named} always holds, as no value lies from {low} up to {high}\n{advice}");
        }
        (1, _) if matches!(first, Source::Cell(..)) => {
            let advice = "a comma means `or`: for none of some values write `not(a, b)`, and for any `-`";
            return format!("the cell {named} always holds\n{advice}");
        }
        (1, _) => return format!("{named} always holds\ncheck its values"),
        (..=MOST_LISTED, _) if model.search.satisfying(holding, Assume::Defensive).is_certain => {
            format!("did you mean `{}`?", words(model, parts).join(" and "))
        }
        _ => "check their values, or to test that a value is there write `exists`".into(),
    };
    format!("this always holds: every value passes one of {named}\n{advice}")
}
