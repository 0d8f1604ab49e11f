//! What the engine tells while `explain` runs. A node is a line of the present rule's outline.

use std::collections::BTreeMap;
use std::rc::Rc;

use rule_core::node_table::{NodeInfo, Role};
use rule_core::quoting::escape_controls;

use super::draft::Draft;
use super::frame::{Frame, Nodes};
use super::matched::Matches;
use super::missing::{Missed, MissingPathSets};
use super::record::Trace;
use super::step::Outcome;
use super::unseen::{Shown, Unseen, Use, has_room_for_call};
use crate::error::{Error, ErrorKind};
use crate::fact::MissingPaths;

pub(crate) struct Recorder {
    frame: Frame,
    /// The rules that the present one was entered from, and what each was showing.
    outer: Vec<(Frame, Shown)>,
    /// What each definition that is being evaluated has interrupted.
    interrupted: Vec<(Shown, Vec<Unseen>)>,
    /// The outlines of inner rules by their address, because one may be entered for every item of a list.
    node_tables: BTreeMap<*const str, Nodes>,
    path_sets: MissingPathSets,
    /// `None` until a test has matched a redacted value, as is usual.
    matched: Option<Matches>,
    /// That of the rule that ended last.
    answer_missing_paths: MissingPaths,
    shown: Shown,
    /// The rows that have given the outermost decision its value.
    fired: Vec<&'static str>,
}

/// How much had been recorded when a walk started.
#[derive(Clone, Copy, Default)]
pub(crate) struct WalkStart {
    steps: usize,
    unseen: usize,
}

fn decoded(node_table: &'static str) -> Nodes {
    let mut nodes = Vec::new();
    for node in NodeInfo::decode(node_table) {
        // Only the root, and each definition after it, finds too little room.
        nodes.reserve(node.descendants + 1);
        nodes.push(node);
    }
    Rc::new(nodes)
}

impl Recorder {
    pub fn new(node_table: &'static str) -> Self {
        let (outer, interrupted, node_tables, path_sets, matched, fired) = Default::default();
        let frame = Frame::new(decoded(node_table), false, true);
        Self {
            frame,
            outer,
            interrupted,
            node_tables,
            path_sets,
            matched,
            answer_missing_paths: MissingPaths::UNNAMED,
            shown: Shown::Steps,
            fired,
        }
    }

    /// One that follows gaps and rows, and makes no steps.
    pub fn without_steps(node_table: &'static str) -> Self {
        let mut recorder = Self::new(node_table);
        (recorder.shown, recorder.frame.is_shown) = (Shown::Nothing, false);
        recorder
    }

    pub fn shows_steps(&self) -> bool {
        self.shown == Shown::Steps
    }

    /// Changes what is shown, and says how it was.
    pub fn show(&mut self, shown: Shown) -> Shown {
        std::mem::replace(&mut self.shown, shown)
    }

    /// The same for the code of one item in a filter or a total.
    pub fn show_only_calls(&mut self) -> Shown {
        self.show(if self.shown == Shown::Nothing { Shown::Nothing } else { Shown::Calls })
    }

    pub fn has_room_for_call(&self, has_failed: bool) -> bool {
        self.shown == Shown::Calls && has_room_for_call(&self.frame.unseen, has_failed)
    }

    /// Turns steps on for a call in such code, if it is to be listed. [`Recorder::end_call`] takes what this gives.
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

    /// Notes that `node` gives a value that is redacted, or else null. Gives its gap, to which a path adds itself.
    pub fn note(&mut self, node: usize, missing_paths: MissingPaths, redacted: bool) -> MissingPaths {
        if redacted {
            self.frame.redacted_nodes.insert(node);
            return missing_paths;
        }
        match self.frame.node(node) {
            NodeInfo { role: Role::Path, text, .. } => self.path_sets.with(missing_paths, Missed::Path(text.into())),
            _ => self.named(node, missing_paths, false),
        }
    }

    /// Notes that `node` makes an answer of a value that is null, or that is redacted and so may be.
    pub fn note_provisional(&mut self, node: usize) {
        self.frame.verdicts.provisional.insert(node);
    }

    fn named(&mut self, node: usize, missing_paths: MissingPaths, redacted: bool) -> MissingPaths {
        match (missing_paths, redacted) {
            (MissingPaths::UNNAMED, false) => self.path_sets.with(missing_paths, self.frame.culprit(node)),
            // A redacted null is named only by a step that shows it to be unknown.
            (MissingPaths::UNNAMED, true) if self.shows_steps() => self
                .frame
                .redacted_culprits(node)
                .into_iter()
                .fold(missing_paths, |missing_paths, name| self.path_sets.with(missing_paths, name)),
            _ => missing_paths,
        }
    }

    /// Ends a step. Gives its gap, which has a name if the step is unknown.
    pub fn finish(
        &mut self,
        node: usize,
        outcome: Outcome,
        values: Vec<String>,
        missing_paths: MissingPaths,
        redacted: bool,
    ) -> MissingPaths {
        if self.shows_steps() {
            if redacted && self.frame.node(node).role == Role::Match {
                self.matched.get_or_insert_default().add(&self.frame.nodes, node);
            }
            self.frame.finish(node, outcome, values);
        }
        if outcome == Outcome::Unknown { self.named(node, missing_paths, redacted) } else { missing_paths }
    }

    /// Starts the steps of an item, which `name` names from the text of its list.
    pub fn start_item(&mut self, node: usize, name: &dyn Fn(&str) -> String) {
        let NodeInfo { text, target, .. } = self.frame.node(node);
        let owner = self.frame.items.iter().rfind(|(item, _)| Some(*item) == target).map_or("", |(_, name)| name);
        self.frame.items.push((node, name(&format!("{owner}{text}"))));
    }

    /// Gives the step that `node` is about to end its text.
    pub fn call(&mut self, node: usize, text: &str) {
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

    pub fn fire(&mut self, row: &'static str) {
        if self.is_outermost() {
            self.fired.push(row);
        }
    }

    /// What the rows inside `node` have given, as one value.
    pub fn given(&self, node: usize) -> String {
        let inside = self.frame.inside(node);
        let mut rows: Vec<_> = self.frame.pending.iter().rev().take_while(|(row, _)| inside.contains(row)).collect();
        rows.retain(|(_, row)| row.step.outcome == Outcome::True);
        rows.iter().rev().map(|(_, row)| row.values().join(", ")).collect::<Vec<_>>().join("; ")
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

    /// The same for the heading `node` of a table.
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
        } else if !frame.unseen.iter().any(|used| matches!(used.what, Use::Definition(own) if own == definition)) {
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

    pub fn set_answer_missing_paths(&mut self, missing_paths: MissingPaths) {
        self.answer_missing_paths = missing_paths;
    }

    /// Returns to the outer rule, where the inner one's steps now stand at `node`.
    ///
    /// Gives the gap of its answer as the outer rule knows it: if `node` is a path, the inner rule's subject is that path.
    pub fn exit(&mut self, node: usize, is_null: bool, redacted: bool) -> MissingPaths {
        let missing_paths =
            if is_null { self.named(0, self.answer_missing_paths, redacted) } else { MissingPaths::UNNAMED };
        let Some((outer, shown)) = self.outer.pop() else { return missing_paths };
        self.shown = shown;
        let inner = std::mem::replace(&mut self.frame, outer);
        if !inner.verdicts.provisional.is_empty() {
            self.note_provisional(node);
        }
        self.frame.pending.extend(inner.pending.into_iter().map(|(_, steps)| (node, steps)));
        match self.frame.node(node) {
            NodeInfo { role: Role::Path, text, .. } => self.path_sets.within(text, missing_paths),
            _ => missing_paths,
        }
    }

    pub fn into_fired(self) -> Vec<&'static str> {
        self.fired
    }

    pub fn into_missing(self) -> Vec<String> {
        self.path_sets.texts(self.answer_missing_paths)
    }

    /// `is_sure` says whether missing values have had no say in the answer.
    pub fn into_decision_trace(self, is_sure: Result<bool, Error>) -> Trace {
        let has_fired = !self.fired.is_empty();
        self.into_trace(is_sure.map(|is_sure| is_sure.then_some(has_fired)))
    }

    pub fn into_formula_trace(self, error: Option<Error>) -> Trace {
        let verdict = match self.frame.pending.last().map(|(_, root)| root.step.outcome) {
            Some(Outcome::Unknown) => None,
            outcome => Some(outcome != Some(Outcome::False)),
        };
        // Null is an error only because of the formula's type, and what it lacks is as well worth knowing.
        let is_null = error.as_ref().is_some_and(|error| error.kind() == ErrorKind::Null);
        let missing = is_null.then(|| self.path_sets.texts(self.answer_missing_paths));
        let trace = self.into_trace(error.map_or(Ok(verdict), Err));
        Trace { missing: missing.unwrap_or(trace.missing), ..trace }
    }

    /// `printed` is the rule's text.
    pub fn into_rule_trace(self, result: Result<Option<bool>, Error>, printed: &str) -> Trace {
        let remaining = if result == Ok(None) { self.frame.remaining(printed) } else { None };
        Trace { remaining, ..self.into_trace(result) }
    }

    pub fn into_trace(mut self, result: Result<Option<bool>, Error>) -> Trace {
        if let Some(matched) = &mut self.matched {
            self.node_tables.values().chain([&self.frame.nodes]).for_each(|nodes| matched.find_readers(nodes));
        }
        let root = self.frame.pending.pop().and_then(|(_, root)| root.into_step(self.matched.as_ref(), false, 0));
        Trace {
            missing: if result == Ok(None) { self.path_sets.texts(self.answer_missing_paths) } else { Vec::new() },
            result: result.as_ref().ok().copied().flatten(),
            remaining: None,
            error: result.err(),
            root: root.unwrap_or_else(|| Draft::skipped(self.frame.node(0), Vec::new()).step),
        }
    }
}
