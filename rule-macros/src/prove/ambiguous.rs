//! What means one thing here and another in a language that the writer may know better.
//!
//! The doubts that only spacing shows are found by the parser.

use rule_core::proof;

use super::findings::{Claim, Findings};
use crate::ast::{Expr, Node, Operator, Path, Relation, Step};
use crate::check::Checked;
use crate::diagnostic::{Report, shortened};
use crate::lint::Lint;
use crate::print::{Level, Style, short};

pub fn find<'c>(checked: &'c Checked, findings: &mut Findings<'c>, report: &Report) {
    for (place, words) in report.doubts() {
        findings.warn(Lint::Ambiguous, *place, words, Claim::default(), report);
    }
    for expr in checked.program.expressions() {
        expr.walk(&mut |inner| examine(inner, findings, report));
    }
}

fn examine<'c>(expr: &'c Expr, findings: &mut Findings<'c>, report: &Report) {
    let mut warn = |about: &Expr, words: String, typed: Option<(&'c Expr, Option<usize>, proof::Types)>| {
        if findings.wants(Lint::Ambiguous, true) {
            let claim = typed.map(|(value, step, types)| findings.claim_of_type(value, step, types));
            findings.warn(Lint::Ambiguous, about.place, &words, claim.unwrap_or_default(), report);
        }
    };
    match &expr.node {
        Node::Path(path) => {
            for (place, step) in path.steps.iter().enumerate() {
                let Step::Index(index) = step else { continue };
                if let Some(count) = negative(index) {
                    // A map may have such a key.
                    warn(
                        index,
                        from_the_end(expr, path, place, count),
                        Some((expr, Some(place), proof::LIST | proof::JSON)),
                    );
                }
            }
        }
        Node::Call(function, arguments) if function.name == "substr" => {
            let Some((text, positions)) = arguments.split_first() else { return };
            let negatives = positions.iter().enumerate().filter_map(|(place, own)| Some((place, own, negative(own)?)));
            for (place, position, count) in negatives.take(1) {
                let (text, whole) = (short(text), short(expr));
                let counted = match (place, positions.len()) {
                    (0, 1) => format!("`right({text}, {count})`"),
                    _ => format!("`length({text}) - {count}`"),
                };
                let words = format!(
                    "`{whole}` takes -{count} for 0, and does not count from the end\n\
                     to count from the end write {counted}, and for the start `0`"
                );
                warn(position, words, None);
            }
        }
        Node::Test(test) if matches!(test.relation, Relation::Within | Relation::Older | Relation::Younger) => {
            // A date has no minutes.
            if let [value, length, ..] = test.operands.as_slice()
                && let Some(words) = months(length)
            {
                warn(length, words, Some((value, None, proof::INSTANT | proof::LOCAL_DATE_TIME)));
            }
        }
        Node::Arithmetic(first, rest) if matches!(&first.node, Node::Call(function, _) if function.name == "now") => {
            for (_, length) in rest.iter().filter(|(operator, _)| matches!(operator, Operator::Plus | Operator::Minus))
            {
                months(length).into_iter().for_each(|words| warn(length, words, None));
            }
        }
        _ => {}
    }
}

/// The `4` of `-4`.
fn negative(expr: &Expr) -> Option<&str> {
    let Node::Number(written) = &expr.node else { return None };
    written.strip_prefix('-').filter(|count| count.contains(|digit| matches!(digit, '1'..='9')))
}

fn from_the_end(expr: &Expr, path: &Path, step: usize, count: &str) -> String {
    let list = Node::Path(Path { steps: path.steps[..step].to_vec(), ..path.clone() }).at(expr.place);
    let list = shortened(&Style::Brief.at(Level::Atom, &list), 80);
    let counted = if count == "1" { format!("last({list})") } else { format!("{list}[length({list}) - {count}]") };
    format!(
        "`{list}[-{count}]` is always null, as an index does not count from the end\n\
         to count from the end write `{counted}`, and for no value `null`"
    )
}

/// What to say of `15m` or `1h30m`. In `1y6m` the months are plain.
fn months(length: &Expr) -> Option<String> {
    let Node::Temporal { written, .. } = &length.node else { return None };
    let written = written.trim_matches('"');
    let before = written.strip_suffix('m').filter(|before| before.ends_with(|last: char| last.is_ascii_digit()))?;
    let earlier = before.trim_end_matches(|digit: char| digit.is_ascii_digit() || digit == '_');
    let count = &before[earlier.len()..];
    let as_months = if earlier.is_empty() { format!("{count} months") } else { format!("{earlier} + {count} months") };
    (!earlier.ends_with('y')).then(|| {
        format!("the `m` of `{written}` is months, and not minutes\nfor minutes write `{written}in`, and for months `{as_months}`")
    })
}
