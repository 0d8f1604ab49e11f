//! Records what the engine reports while `explain` runs. A `node` is an index into the present rule's node table.

mod finish;

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use rule_core::node_table::{NodeInfo, Role, rebased};
use rule_core::quoting::escape_controls;

use super::draft::Draft;
use super::frame::{Frame, Nodes};
use super::matched::Matches;
use super::missing::{Missed, MissingPathSets};
use super::step::Outcome;
use super::unseen::{Shown, Unseen, Use, has_room_for_call};
use crate::fact::MissingPaths;

pub(crate) struct Recorder {
    frame: Frame,
    /// The rules that the present one was entered from, and what each was showing.
    outer: Vec<(Frame, Shown)>,
    /// What each definition that is being evaluated has interrupted.
    interrupted: Vec<(Shown, Vec<Unseen>)>,
    /// The node tables of the inner rules that have been entered, by address.
    node_tables: BTreeMap<*const str, Nodes>,
    path_sets: MissingPathSets,
    /// `None` until a test has matched a redacted value, as is usual.
    matched: Option<Matches>,
    /// The missing paths of the rule that ended last.
    pub answer_missing: MissingPaths,
    shown: Shown,
    /// The index and the name of each row that has given the outermost decision its value.
    pub fired: Vec<(u32, &'static str)>,
    /// The fingerprint of the outermost rule, for its trace.
    pub fingerprint: Option<String>,
    /// For `coverage`: whether each node of the outermost rule has been false, and whether it has been true.
    pub seen: Option<Vec<[bool; 2]>>,
}

/// How much had been recorded when a walk started.
#[derive(Clone, Copy, Default)]
pub(crate) struct WalkStart {
    steps: usize,
    unseen: usize,
}

/// Decoding would be a sixth of a small rule's `explain`, so each thread does it once for a rule.
fn decoded(node_table: &'static str) -> Nodes {
    thread_local!(static DECODED: RefCell<BTreeMap<*const str, Nodes>> = const { RefCell::new(BTreeMap::new()) });
    let decode = || NodeInfo::decode(node_table).collect();
    let kept = DECODED.try_with(|all| Rc::clone(all.borrow_mut().entry(node_table).or_insert_with(decode)));
    kept.unwrap_or_else(|_| decode())
}

impl Recorder {
    pub fn new(node_table: &'static str) -> Self {
        let (outer, interrupted, node_tables, path_sets, matched, fired, fingerprint, seen) = Default::default();
        let frame = Frame::new(decoded(node_table), false, true);
        let answer_missing = MissingPaths::UNNAMED;
        Self {
            frame,
            outer,
            interrupted,
            node_tables,
            path_sets,
            matched,
            answer_missing,
            shown: Shown::Steps,
            fired,
            fingerprint,
            seen,
        }
    }

    /// A recorder that tracks only missing paths and fired rows.
    pub fn without_steps(node_table: &'static str) -> Self {
        let mut recorder = Self::new(node_table);
        (recorder.shown, recorder.frame.is_shown) = (Shown::Nothing, false);
        recorder
    }

    #[inline]
    pub fn shows_steps(&self) -> bool {
        self.shown == Shown::Steps
    }

    /// Whether it takes the outcome of every condition, and not only of those that are unknown.
    #[inline]
    pub fn wants_outcomes(&self) -> bool {
        self.shows_steps() || self.seen.is_some() && self.is_outermost()
    }

    /// Changes what is shown, and gives the earlier setting.
    pub fn show(&mut self, shown: Shown) -> Shown {
        std::mem::replace(&mut self.shown, shown)
    }

    /// [`Recorder::show`] for the code of one item in a filter or a total.
    pub fn show_only_calls(&mut self) -> Shown {
        self.show(if self.shown == Shown::Nothing { Shown::Nothing } else { Shown::Calls })
    }

    pub fn has_room_for_call(&self, has_failed: bool) -> bool {
        self.shown == Shown::Calls && has_room_for_call(&self.frame.unseen, has_failed)
    }

    /// Turns steps on for a call in an item's code, if it is to be listed. Pass the result to [`Recorder::end_call`].
    pub fn start_call(&mut self, has_failed: bool) -> Option<usize> {
        self.has_room_for_call(has_failed).then(|| {
            self.shown = Shown::Steps;
            self.frame.pending.len()
        })
    }

    pub fn end_call(&mut self, start: usize) {
        let frame = &mut self.frame;
        let calls = frame.pending.drain(start.min(frame.pending.len())..);
        frame.unseen.extend(calls.map(|(_, call)| Unseen { what: Use::Call(call), node: None }));
        self.shown = Shown::Calls;
    }

    /// Whether the present rule is being applied to a redacted value.
    pub fn is_redacted(&self) -> bool {
        self.frame.is_redacted
    }

    /// Whether the present rule is the one being explained.
    pub fn is_outermost(&self) -> bool {
        self.outer.is_empty()
    }

    pub fn union(&mut self, first: MissingPaths, second: MissingPaths) -> MissingPaths {
        self.path_sets.union(first, second)
    }

    /// Notes that `node` gives a redacted value, or else null. Gives the missing paths, with `node` added if a path.
    pub fn note(&mut self, node: usize, missing: MissingPaths, redacted: bool) -> MissingPaths {
        if redacted {
            self.frame.redacted_nodes.insert(node);
            return missing;
        }
        match self.frame.node(node) {
            NodeInfo { role: Role::Path, text, .. } => self.path_sets.with(missing, Missed::Path(text.into())),
            _ => self.name_missing(node, missing, false),
        }
    }

    /// Notes that `node` makes an answer of a value that is null, or that is redacted and so may be.
    pub fn note_provisional(&mut self, node: usize) {
        self.frame.provisional.insert(node);
    }

    fn name_missing(&mut self, node: usize, missing: MissingPaths, redacted: bool) -> MissingPaths {
        match (missing, redacted) {
            (MissingPaths::UNNAMED, false) => self.path_sets.with(missing, self.frame.missing_name(node)),
            // A redacted null is named only by a step that shows it to be unknown.
            (MissingPaths::UNNAMED, true) if self.shows_steps() => {
                let names = self.frame.redacted_missing_names(node);
                names.into_iter().fold(missing, |missing, name| self.path_sets.with(missing, name))
            }
            _ => missing,
        }
    }

    /// Ends a step. Gives its missing paths, which are named if the step is unknown.
    pub fn finish(
        &mut self,
        node: usize,
        outcome: Outcome,
        values: Vec<String>,
        missing: MissingPaths,
        redacted: bool,
    ) -> MissingPaths {
        if self.shows_steps() {
            if redacted && self.frame.node(node).role == Role::Match {
                self.matched.get_or_insert_default().add(&self.frame.nodes, node);
            }
            self.frame.finish(node, outcome, values);
        } else if let (Some(seen), [], Outcome::True | Outcome::False) = (&mut self.seen, &self.outer[..], outcome) {
            seen.get_mut(node).into_iter().for_each(|seen| seen[usize::from(outcome == Outcome::True)] = true);
        }
        if outcome == Outcome::Unknown { self.name_missing(node, missing, redacted) } else { missing }
    }

    /// Starts the steps of an item, which `name` names from the text of its list.
    pub fn start_item(&mut self, node: usize, name: &dyn Fn(&str) -> String) {
        let NodeInfo { text, target, .. } = self.frame.node(node);
        let owner = self.frame.items.iter().rfind(|(item, _)| Some(*item) == target).map_or("", |(_, name)| name);
        self.frame.items.push((node, name(&format!("{owner}{text}"))));
    }

    /// Gives the step that `node` is about to end its text.
    pub fn set_text(&mut self, node: usize, text: &str) {
        if self.shows_steps() {
            self.frame.items.push((node, escape_controls(text).into_owned()));
        }
    }

    /// Takes back the step that ended last.
    pub fn forget_last(&mut self) {
        if self.shows_steps() {
            self.frame.pending.pop();
        }
    }

    pub fn fire(&mut self, index: u32, name: &'static str) {
        if self.is_outermost() {
            self.fired.push((index, name));
        }
    }

    /// What the rows inside `node` have given, as one value.
    pub fn given(&self, node: usize) -> String {
        let inside = self.frame.inside(node);
        let mut rows: Vec<_> = self.frame.pending.iter().rev().take_while(|(row, _)| inside.contains(row)).collect();
        rows.retain(|(_, row)| row.step.outcome == Outcome::True);
        rows.iter().rev().map(|(_, row)| row.values().join(", ")).collect::<Vec<_>>().join("; ")
    }

    /// The values of the steps inside `node`, as one value.
    pub fn values_inside(&self, node: usize) -> String {
        let inside = self.frame.inside(node);
        let steps = self.frame.pending.iter().filter(|(step, _)| inside.contains(step));
        Vec::from_iter(steps.filter_map(|(_, step)| step.value())).join(", ")
    }

    pub fn start_walk(&self) -> WalkStart {
        WalkStart { steps: self.frame.pending.len(), unseen: self.frame.unseen.len() }
    }

    /// Ends the walk of `node`, and forgets what would betray a redacted list's length or a redacted item.
    pub fn end_walk(&mut self, start: WalkStart, node: usize, has_redacted_shape: bool, is_redacted: bool) {
        let frame = &mut self.frame;
        if has_redacted_shape || frame.is_redacted {
            frame.pending.truncate(start.steps);
        }
        if is_redacted || frame.is_redacted {
            frame.unseen.truncate(start.unseen);
            frame.redacted_nodes.insert(node);
        } else if self.shown == Shown::Steps {
            frame.unseen.iter_mut().skip(start.unseen).for_each(|used| used.node = Some(node));
        }
    }

    /// A definition is evaluated only once, so its steps are recorded wherever that happens.
    pub fn start_definition(&mut self) {
        let showed = self.show(if self.frame.is_shown { Shown::Steps } else { Shown::Nothing });
        self.interrupted.push((showed, std::mem::take(&mut self.frame.unseen)));
    }

    pub fn end_definition(&mut self, node: usize) {
        if let Some((_, steps)) = self.frame.pending.pop_if(|(ended, _)| *ended == node) {
            self.frame.definitions.insert(node, steps);
        }
        if let Some(interrupted) = self.interrupted.pop() {
            (self.shown, self.frame.unseen) = interrupted;
        }
    }

    /// [`Recorder::end_definition`] for the heading `node` of a table.
    pub fn end_heading(&mut self, node: usize) {
        self.end_definition(node);
        self.frame.headings.extend(self.frame.definitions.remove(&node).and_then(Draft::into_heading));
    }

    /// Notes that the reference `node` has used its definition.
    pub fn refer(&mut self, node: usize) {
        let frame = &mut self.frame;
        let Some(definition) = frame.node(node).target else { return };
        let Some(steps) = frame.definitions.get_mut(&definition) else { return };
        if self.shown == Shown::Steps {
            frame.pending.push((node, steps.share(false)));
        } else if !frame.unseen.iter().any(|used| matches!(used.what, Use::Definition(index) if index == definition)) {
            frame.unseen.push(Unseen { what: Use::Definition(definition), node: None });
        }
    }

    /// Starts to record another rule.
    pub fn enter(&mut self, node_table: &'static str, redacted: bool) {
        let nodes = Rc::clone(self.node_tables.entry(node_table).or_insert_with(|| decoded(node_table)));
        let inner = Frame::new(nodes, redacted || self.frame.is_redacted, self.shows_steps());
        let shown = self.show(if self.shows_steps() { Shown::Steps } else { Shown::Nothing });
        self.outer.push((std::mem::replace(&mut self.frame, inner), shown));
    }

    /// Returns to the outer rule, where the inner one's steps now stand at `node`.
    ///
    /// Gives the answer's missing paths. They start with the paths of the arguments, whose nodes are `node` and on.
    pub fn exit(&mut self, node: usize, is_null: bool, redacted: bool) -> MissingPaths {
        let missing = if is_null { self.name_missing(0, self.answer_missing, redacted) } else { MissingPaths::UNNAMED };
        let Some((outer, shown)) = self.outer.pop() else { return missing };
        self.shown = shown;
        let inner = std::mem::replace(&mut self.frame, outer);
        if !inner.provisional.is_empty() {
            self.note_provisional(node);
        }
        let subjects = inner.nodes.last().copied().unwrap_or(NodeInfo::BLANK);
        self.frame.pending.extend(inner.pending.into_iter().map(|(_, steps)| (node, steps)));
        self.path_sets
            .renamed(missing, |path| rebased(path, subjects, |index| Some(self.frame.node(node + index).text)))
    }
}
