//! Finds ambiguities: code that has another meaning in a language that its writer may know better, such as `list[-1]`.
//!
//! The parser finds the ambiguities that only spacing shows.

mod patterns;

use rule_core::language::{Function, Operands, Operator};
use rule_core::{proof, reading};

use super::findings::{Findings, escape_controls_in_lines};
use crate::diagnostic::lint::Lint;
use crate::diagnostic::{Place, Report, shortened};
use crate::lower::{Expr, Node, Path, Program, Step};
use crate::syntax::print::{Level, Style, short};

/// The types under which code is ambiguous, for a value or for the first `usize` steps of its path.
type OnlyForTypes<'c> = (&'c Expr, Option<usize>, proof::Types);

/// Reports each ambiguity as an error, or adds it to `findings` if it depends on a type.
pub fn find<'c>(program: &'c Program, findings: &mut Findings<'c>, report: &mut Report) {
    let mut ambiguities =
        Vec::from_iter(report.ambiguities().iter().map(|(place, words)| (*place, words.clone(), None)));
    for expr in program.expressions() {
        expr.walk(&mut |inner| examine(inner, &mut ambiguities));
    }
    for (place, words, typed) in ambiguities {
        let words = format!("{}\n{}", escape_controls_in_lines(&words), Lint::Ambiguous.how_to_allow());
        if let Some((value, step, types)) = typed {
            let (position, excerpt) = report.location_and_excerpt(place);
            findings.refuse_for_types(value, step, types, place, format!("{position}{words}{excerpt}"));
        } else {
            report.error(place, words);
        }
    }
}

fn examine<'c>(expr: &'c Expr, ambiguities: &mut Vec<(Place, String, Option<OnlyForTypes<'c>>)>) {
    let mut ambiguity = |about: &Expr, words: String, typed| ambiguities.push((about.place, words, typed));
    if let Some((about, words)) = spread_date(expr).or_else(|| patterns::ambiguity(expr)) {
        ambiguity(about, words, None);
    }
    match &expr.node {
        Node::Path(path) => {
            for (position, step) in path.steps.iter().enumerate() {
                let Step::Index(index) = step else { continue };
                if let Some(count) = negative(index) {
                    // A map may have a negative key.
                    let only_for = (expr, Some(position), proof::LIST | proof::JSON);
                    ambiguity(index, from_the_end(expr, path, position, count), Some(only_for));
                }
            }
        }
        Node::Call(Function::Substr | Function::SubstrFrom, arguments) => {
            let Some((text, positions)) = arguments.split_first() else { return };
            let negative_at = |(index, position)| Some((index, position, negative(position)?));
            if let Some((index, position, count)) = positions.iter().enumerate().find_map(negative_at) {
                let (text, whole) = (short(text), short(expr));
                let counted = match (index, positions.len()) {
                    (0, 1) => format!("`right({text}, {count})`"),
                    _ => format!("`length({text}) - {count}`"),
                };
                let words = format!(
                    "`{whole}` takes -{count} for 0, and does not count from the end\n\
                     to count from the end write {counted}, and for the start `0`"
                );
                ambiguity(position, words, None);
            }
        }
        Node::Test(test) if test.relation.row().operands == Operands::Age => {
            // A date has no minutes.
            if let [value, length, ..] = test.operands.as_slice()
                && let Some(words) = months(length)
            {
                ambiguity(length, words, Some((value, None, proof::INSTANT | proof::LOCAL_DATE_TIME)));
            }
        }
        Node::Arithmetic(first, rest) if matches!(first.node, Node::Call(Function::Now | Function::NowIn, _)) => {
            let steps = rest.iter().filter(|(operator, _)| matches!(operator, Operator::Plus | Operator::Minus));
            for (length, words) in steps.filter_map(|(_, length)| Some((length, months(length)?))) {
                ambiguity(length, words, None);
            }
        }
        _ => {}
    }
}

/// Finds `2026 - 10 - 31`: a date that a formatter has spaced out into a subtraction.
fn spread_date(expr: &Expr) -> Option<(&Expr, String)> {
    let Node::Arithmetic(first, rest) = &expr.node else { return None };
    let years = std::iter::once(&**first).chain(rest.iter().map(|(_, operand)| operand));
    years.zip(rest.windows(2)).find_map(|(start, steps)| {
        let [(Operator::Minus, month), (Operator::Minus, day)] = steps else { return None };
        let nodes = [start, month, day].map(|part| &part.node);
        let [Node::Number(year), Node::Number(month), Node::Number(day)] = nodes else { return None };
        let [year, month, day] = [year, month, day].map(|number| &number.written);
        let date = Some(format!("{year}-{month}-{day}")).filter(|date| reading::date(date).is_some())?;
        let words = format!(
            "`{year} - {month} - {day}` is a subtraction\n\
             for the date write `date(\"{date}\")`, and for the subtraction `{year} - ({month} + {day})`"
        );
        Some((start, words))
    })
}

/// The `4` of `-4`.
fn negative(expr: &Expr) -> Option<&str> {
    let Node::Number(written) = &expr.node else { return None };
    written.strip_prefix('-').filter(|count| count.contains(|digit| matches!(digit, '1'..='9')))
}

fn from_the_end(expr: &Expr, path: &Path, step: usize, count: &str) -> String {
    let list = Expr { node: Node::Path(Path { steps: path.steps[..step].to_vec(), ..path.clone() }), ..*expr };
    let list = shortened(&Style::Brief.at(Level::Atom, &list), 80);
    let counted = if count == "1" { format!("last({list})") } else { format!("{list}[length({list}) - {count}]") };
    format!(
        "`{list}[-{count}]` is always null, as an index does not count from the end\n\
         to count from the end write `{counted}`, and for no value `null`"
    )
}

/// The error for `15m` or `1h30m`, whose `m` may be meant as minutes. `1y6m` is clearly months.
fn months(length: &Expr) -> Option<String> {
    let Node::Temporal { written, .. } = &length.node else { return None };
    let written = written.trim_matches('"');
    let before = written.strip_suffix('m').filter(|before| before.ends_with(|last: char| last.is_ascii_digit()))?;
    let earlier = before.trim_end_matches(|digit: char| digit.is_ascii_digit() || digit == '_');
    let count = &before[earlier.len()..];
    let as_months = if earlier.is_empty() { format!("{count} months") } else { format!("{earlier} + {count} months") };
    let advice = format!("for minutes write `{written}in`, and for months `{as_months}`");
    (!earlier.ends_with('y')).then(|| format!("the `m` of `{written}` is months, and not minutes\n{advice}"))
}
