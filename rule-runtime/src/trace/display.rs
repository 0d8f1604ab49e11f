//! Draws a trace as a tree.

use std::fmt;

use super::{Outcome, Step, Trace};

/// One long condition must not push every other line's values off the screen.
const WIDEST_ALIGNED: usize = 64;
const GAP: usize = 3;

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut error = self.error.as_ref().map(ToString::to_string);
        let mut rows = Vec::new();
        add_rows(&self.root, "", "", &mut error, &mut rows);
        let widths = rows.iter().filter(|(_, detail)| !detail.is_empty()).map(|(label, _)| label.chars().count());
        let width = widths.filter(|width| *width <= WIDEST_ALIGNED).max().unwrap_or(0);
        for (index, (label, detail)) in rows.iter().enumerate() {
            f.write_str(if index == 0 { "" } else { "\n" })?;
            if detail.is_empty() {
                f.write_str(label)?;
            } else {
                write!(f, "{label:width$}{:GAP$}{detail}", "")?;
            }
        }
        Ok(())
    }
}

fn add_rows(step: &Step, branch: &str, indent: &str, error: &mut Option<String>, rows: &mut Vec<(String, String)>) {
    let failed = |step: &Step| step.outcome == Outcome::Error;
    let detail = match step.outcome {
        Outcome::Skipped => "skipped".to_owned(),
        Outcome::Error if !step.children.iter().any(failed) => error.take().unwrap_or_default(),
        _ => filled(step),
    };
    rows.push((format!("{branch}{} {}", mark(step.outcome), step.text), detail));
    for (index, child) in step.children.iter().enumerate() {
        let (twig, stem) = if index + 1 == step.children.len() { ("└─ ", "   ") } else { ("├─ ", "│  ") };
        add_rows(child, &format!("{indent}{twig}"), &format!("{indent}{stem}"), error, rows);
    }
}

fn filled(step: &Step) -> String {
    if step.values.is_empty() {
        return String::new();
    }
    let values = step.values.iter().map(String::as_str).chain(std::iter::repeat(""));
    step.template.split("{}").zip(values).flat_map(|(words, value)| [words, value]).collect()
}

fn mark(outcome: Outcome) -> char {
    match outcome {
        Outcome::True => '✓',
        Outcome::False => '✗',
        Outcome::Unknown => '?',
        Outcome::Value => '=',
        Outcome::Skipped => '·',
        Outcome::Error => '!',
    }
}
