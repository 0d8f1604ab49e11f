//! The constraints of paths, a step at a time.

use rule_core::language::Requirement;
use rule_core::typecheck::constraint::{BARE, Constraint, GIVEN, Goal, MAY_BE_KEY, OF_ITEM, OPERAND};

use super::{Collector, Given, TypeVar, constraint};
use crate::input::names::field_hash;
use crate::lower::{Expr, Node, Path, Root, Step};
use crate::syntax::print::{self, Level, Style};

impl Collector<'_> {
    /// `other` is what the path is compared with, if it stands on the right of an operator.
    pub(super) fn path(&mut self, expr: &Expr, path: &Path, other: Option<TypeVar>) -> TypeVar {
        self.follow(expr, path, other, Goal::Field)
    }

    pub(super) fn tested_for_null(&mut self, expr: &Expr) -> TypeVar {
        match &expr.node {
            Node::Path(path) => self.covering(expr, |collector| collector.follow(expr, path, None, Goal::Presence)),
            _ => self.value(expr),
        }
    }

    /// The first subject, for a path that starts with one of its fields or else with a constant.
    fn unless_constant(&mut self, path: &Path) -> TypeVar {
        let Some(constant) = path.constant.clone().filter(|_| self.subjects[0].is_known()) else {
            return TypeVar::UNKNOWN;
        };
        let is_same = |given: &Given| matches!(given, Given::UnlessConstant(name) if *name == constant);
        let subject = match self.constraints.given.iter().position(is_same) {
            Some(number) => TypeVar { code: GIVEN + number as u16, depth: 0 },
            None => self.given(Given::UnlessConstant(constant)),
        };
        self.from_rust.insert(subject.code);
        self.late.insert(subject.code);
        subject
    }

    /// `last` is the goal for the path's last field.
    fn follow(&mut self, expr: &Expr, path: &Path, other: Option<TypeVar>, last: Goal) -> TypeVar {
        let mut value = match &path.root {
            _ if path.constant.is_some() => self.unless_constant(path),
            Root::Subject(index) => self.subjects[*index],
            Root::Item(level) => self.items.get(*level).map_or(TypeVar::UNKNOWN, |item| item.0),
            Root::Value(rust) if matches!(rust.node, Node::Splice(_)) => {
                self.covering(rust, |collector| collector.rust(rust, true))
            }
            Root::Value(value) => self.value(value),
        };
        self.constraints.operands.get_mut(&expr.id).into_iter().for_each(Vec::clear);
        let mut spellings = path.spellings.iter();
        for (position, step) in path.steps.iter().enumerate() {
            if let Some(operands) = self.constraints.operands.get_mut(&expr.id) {
                // The shape of an item does not say whether it may be null.
                let is_item = position == 0 && matches!(path.root, Root::Item(_)) && matches!(step, Step::Field(_));
                operands.push(if is_item { TypeVar::UNKNOWN } else { value }.code);
            }
            let (earlier, later) = (&path.steps[..position], &path.steps[position + 1..]);
            let name = match step {
                Step::Field(name) => name,
                Step::Index(key) => {
                    let index = if let Node::Text(_) = key.node { self.beside(key, value) } else { self.value(key) };
                    let words = || {
                        let after = Style::Brief.steps("]".into(), later);
                        [String::new(), owner_words(path, earlier), "[".into(), Style::Brief.print(key), after]
                    };
                    value = self.require_pair(Requirement::Index, [value, index], expr.place, words);
                    continue;
                }
            };
            let written = spellings.next().unwrap_or(&name.text);
            if !value.is_known() {
                continue;
            }
            let is_bare = position == 0 && path.is_bare && path.constant.is_none();
            let beside = other.filter(|_| is_bare && later.is_empty());
            let flags = [
                (is_bare, BARE),
                (beside.is_some(), OPERAND),
                (matches!(path.root, Root::Item(_)), OF_ITEM),
                (path.key_at(position).is_some(), MAY_BE_KEY),
            ];
            let flags = flags.iter().filter(|(is_set, _)| *is_set).map(|(_, flag)| flag).sum();
            // A name in lower case is likelier the item's field than a variant or a text.
            let may_be_items = is_bare && !written.starts_with(char::is_uppercase);
            let (second, item) = match self.items.last() {
                Some((item, Some(name), _)) if may_be_items => (*item, name.clone()),
                _ => (beside.unwrap_or(TypeVar::UNKNOWN), String::new()),
            };
            let goal = if later.is_empty() { last } else { Goal::Field };
            let field = Constraint { flags, key: field_hash(&name.text), ..constraint(goal, [value, second]) };
            let subjects = self.program.subjects.iter().filter(|_| is_bare);
            let words = || {
                let names = subjects.map(|subject| subject.name() + ",").chain([item]).collect();
                [names, owner_words(path, earlier), name.text.clone(), written.clone(), print::suffix(later)]
            };
            let usual_hint = self.hint;
            if position == 0 && path.constant.is_some() {
                self.hint = "\nif it is a constant, bring it into scope with `use`";
            }
            value = self.add(field, value.depth + 1, Some(name.place), words);
            self.hint = usual_hint;
        }
        value
    }
}

/// The text of the path up to the end of `steps`. An implicit root is named only if there are no steps.
fn owner_words(path: &Path, steps: &[Step]) -> String {
    let root = match (&path.root, &path.qualifier) {
        (Root::Value(value), _) => Style::Brief.at(Level::Atom, value),
        (_, Some(qualifier)) => qualifier.clone(),
        _ if !steps.is_empty() => String::new(),
        (Root::Item(_), _) => "it".into(),
        _ => path.origin.clone().unwrap_or_default(),
    };
    Style::Brief.steps(root, steps)
}
