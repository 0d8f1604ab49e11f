//! Draws a trace as a tree.

use std::fmt;

use rule_core::quoting::escape_controls;

use super::record::Trace;
use super::step::{Outcome, Step};

/// One long condition must not push every other line's values off the screen.
const WIDEST_ALIGNED: usize = 64;
const PADDING: usize = 3;

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = rows(&self.root, self.error.as_ref().map(ToString::to_string));
        let widths = rows.iter().filter(|(_, detail)| !detail.is_empty()).map(|(label, _)| label.chars().count());
        let width = widths.filter(|width| *width <= WIDEST_ALIGNED).max().unwrap_or(0);
        for (index, (label, detail)) in rows.iter().enumerate() {
            f.write_str(if index == 0 { "" } else { "\n" })?;
            if detail.is_empty() {
                f.write_str(label)?;
            } else {
                write!(f, "{label:width$}{:PADDING$}{detail}", "")?;
            }
        }
        Ok(())
    }
}

/// The label and the detail of each step.
fn rows(root: &Step, mut error: Option<String>) -> Vec<(String, String)> {
    // For each step above the present one, how many of its children are still to come.
    let mut remaining: Vec<usize> = Vec::new();
    let row = |(depth, step): (usize, &Step)| {
        remaining.truncate(depth);
        let mut branch = String::new();
        if let Some((siblings, above)) = remaining.split_last_mut() {
            *siblings -= 1;
            branch.extend(above.iter().map(|more| if *more == 0 { "   " } else { "│  " }));
            branch.push_str(if *siblings == 0 { "└─ " } else { "├─ " });
        }
        remaining.push(step.children.len());
        let failed = |step: &Step| step.outcome == Outcome::Error;
        let detail = match step.outcome {
            Outcome::Skipped => "skipped".to_owned(),
            Outcome::Error if !step.children.iter().any(failed) => error.take().unwrap_or_default(),
            _ => filled(step),
        };
        // A trace that was read from storage may hold any text.
        let label = format!("{branch}{} {}", symbol(step.outcome), escape_controls(&step.text));
        (label, escape_controls(&detail).into_owned())
    };
    root.descend().map(row).collect()
}

fn filled(step: &Step) -> String {
    if step.values.is_empty() {
        return String::new();
    }
    let values = step.values.iter().map(String::as_str).chain(std::iter::repeat(""));
    step.template.split("{}").zip(values).flat_map(|(words, value)| [words, value]).collect()
}

fn symbol(outcome: Outcome) -> char {
    match outcome {
        Outcome::True => '✓',
        Outcome::False => '✗',
        Outcome::Unknown => '?',
        Outcome::Value => '=',
        Outcome::Skipped => '·',
        Outcome::Error => '!',
    }
}
