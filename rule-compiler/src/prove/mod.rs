//! Finds a decision's gaps and overlaps, and the conditions that cannot be meant.
//!
//! The macro does the searching, since a constant is too slow for that. But only a constant can see types. So each
//! finding comes with the inputs that it depends on, and [`rule_core::typecheck::settle`] says which can occur.

mod ambiguous;
pub mod comparisons;
mod conditions;
mod findings;
mod model;
mod never_or_always;
mod rows;
pub mod search;
mod shared_ends;
pub mod values;
mod variables;

use conditions::Conditions;
pub use findings::{Findings, Sample, Variable, Warning};
use model::Model;
use rows::Rows;

use crate::diagnostic::Report;
use crate::diagnostic::lint::Lint;
use crate::input::{Hits, output_type};
use crate::lower::{Form, Program};

/// The work that each search may do: a fixed part, and one for each row. 25 million take about a second.
const GAP_WORK: [usize; 2] = [20_000_000, 2500];
const OVERLAP_WORK: [usize; 2] = [8_000_000, 600];
const WARNING_WORK: [usize; 2] = [5_000_000, 600];

/// A rule that already has an error gets no findings, as its meaning is not known.
pub fn prove<'c>(program: &'c Program, report: &mut Report) -> Findings<'c> {
    let options = program.options;
    let mut findings = Findings::new(options.allowed);
    if report.is_clean() && !options.allowed.has(Lint::Ambiguous) {
        ambiguous::find(program, &mut findings, report);
    }
    let Some(conditions) = report.is_clean().then(|| Conditions::of(program)) else { return findings };
    if !matches!(program.form, Form::Decision(_)) && !never_or_always::may_find(&conditions) {
        return findings;
    }
    let mut model = Model::of(conditions);
    let size = model.conditions.rows.len();
    let work = |[fixed, each]: [usize; 2]| fixed + each * size;
    model.search.allow(work(WARNING_WORK));
    never_or_always::find(&mut model, &mut findings, report);
    let (Form::Decision(decision), Some(hits)) = (&program.form, options.hits) else {
        return findings;
    };
    let is_optional = hits == Hits::Collect || output_type::inside("Option", &decision.result_type).is_some();
    // Under `#[unique]`, a hidden row is an overlap, unless it takes a computed value to show that.
    let may_hide = hits == Hits::First || hits == Hits::Unique && model.free.contains(&false);
    let mut rows = Rows { decision, hits, model: &mut model, findings: &mut findings, report };
    rows.model.search.allow(work(OVERLAP_WORK));
    rows.find_shared_ends();
    if hits == Hits::Unique {
        rows.model.search.allow(work(OVERLAP_WORK));
        rows.find_overlaps();
    }
    if !is_optional || decision.covers.is_some() {
        rows.model.search.allow(work(GAP_WORK));
        rows.find_gaps();
    }
    if may_hide && !options.allowed.has(Lint::Unreachable) {
        rows.model.search.allow(work(WARNING_WORK));
        rows.find_hidden();
    }
    findings
}
