//! Bands such as `0-10` and `10-20`, which both include 10. Their author may have meant either to have it.

use std::collections::BTreeMap;

use rule_core::language::KindId;

use super::findings::Fault;
use super::rows::Rows;
use super::search::{Formula, FormulaNode};
use super::values::Assume;
use crate::diagnostic::excerpt;
use crate::syntax::cells::rank;
use crate::syntax::tree::Cell;

/// Under text no two bands hold at once, so each finding waits for the types. More than this are no help.
const MOST_FINDINGS: usize = 16;

/// A row, and one of its cells.
type Use<'c> = (usize, &'c Cell);

impl<'r> Rows<'r, '_> {
    /// For each number at which one band of a column ends and another starts, the uses of the two.
    fn meetings(&self) -> Vec<[Vec<Use<'r>>; 2]> {
        let mut ends = BTreeMap::<_, [Vec<_>; 2]>::new();
        for (number, row) in self.decision.rows.iter().enumerate() {
            let cells = row.conditions.iter().flat_map(|condition| &self.decision.conditions[*condition].cell);
            for cell in cells.filter(|cell| !cell.is_negated) {
                for (side, end) in cell.bands.iter().flat_map(|[low, high]| [(0, high), (1, low)]) {
                    if let Some((end, true)) = end {
                        ends.entry((cell.heading, rank(KindId::Decimal, *end))).or_default()[side].push((number, cell));
                    }
                }
            }
        }
        let is_among = |(row, _): &Use<'_>, uses: &[Use<'_>]| uses.binary_search_by_key(row, |(row, _)| *row).is_ok();
        let meetings = ends.into_values().flat_map(|[ending, starting]| {
            // A cell such as `10-10` is on both sides, and meets the others but not itself.
            let only =
                |uses: &[Use<'r>], others| Vec::from_iter(uses.iter().filter(|one| !is_among(one, others)).copied());
            let (only_ending, only_starting) = (only(&ending, &starting), only(&starting, &ending));
            let both = only(&ending, &only_ending);
            [[only_ending, starting], [both, only_starting]]
        });
        meetings.filter(|sides| sides.iter().all(|uses| !uses.is_empty())).collect()
    }

    pub fn find_shared_ends(&mut self) {
        let formulas = self.formulas();
        for sides in self.meetings() {
            if self.findings.faults.len() >= MOST_FINDINGS || self.model.search.is_spent() {
                return;
            }
            self.check_meeting(&sides, &formulas);
        }
    }

    fn check_meeting(&mut self, sides: &[Vec<Use<'_>>; 2], formulas: &[Formula]) {
        let rows = sides.each_ref().map(|uses| Vec::from_iter(uses.iter().map(|(row, _)| formulas[*row])));
        let either = rows.clone().map(|rows| self.model.search.formulas.add(FormulaNode::Any(rows)));
        for witness in self.model.search.satisfying(either.into(), Assume::Nothing).list {
            let [Some(ending), Some(starting)] = [0, 1].map(|side| {
                let ranges = witness.settings.iter().map(|setting| (setting.variable, setting.range));
                self.model.search.first_possible(&rows[side], ranges).map(|index| sides[side][index])
            }) else {
                continue;
            };
            let [lower, upper] = [ending, starting].map(|(_, cell)| excerpt(&cell.written, 60));
            let (file, labels) = (self.workbook(ending.0), self.labels(&[ending.0, starting.0]));
            let words = [
                format!("{file}the bands `{lower}` and `{upper}` share an end, so {labels} both hold for `"),
                "`\nleave that end out of one: `>10-20` starts above 10, and `0 to under 10` ends below it".to_owned(),
            ];
            let witness = self.findings.input(self.model, &witness);
            self.findings.faults.push(Fault {
                place: starting.1.place,
                witness,
                uncertain_words: Some(words.clone()),
                words,
                is_assumed_of_unknown_types: false,
            });
        }
    }
}
