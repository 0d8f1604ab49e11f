//! Paths, a step at a time.

use rule_core::question::{Ask, BARE, GIVEN, MAY_BE_KEY, OF_ITEM, OPERAND, Question};

use super::{Asker, Given, Operand, question};
use crate::input::names::field_hash;
use crate::syntax::print::{Level, Style};
use crate::syntax::tree::{Expr, Node, Path, Root, Step};

impl Asker<'_> {
    /// `other` is what the path is compared with, if it stands on the right of an operator.
    pub(super) fn path(&mut self, expr: &Expr, path: &Path, other: Option<Operand>) -> Operand {
        self.follow(expr, path, other, Ask::Field)
    }

    pub(super) fn tested_for_null(&mut self, expr: &Expr) -> Operand {
        match &expr.node {
            Node::Path(path) => self.covering(expr, |asker| asker.follow(expr, path, None, Ask::Presence)),
            _ => self.value(expr),
        }
    }

    /// The first subject, for a path that starts with one of its fields or else with a constant.
    fn unless_constant(&mut self, path: &Path) -> Operand {
        let Some(constant) = path.constant().filter(|_| self.subjects[0].is_known()) else { return Operand::UNKNOWN };
        let is_it = |given: &Given| matches!(given, Given::UnlessConstant(name) if *name == constant);
        let subject = match self.questions.given.iter().position(is_it) {
            Some(number) => Operand { code: GIVEN + number as u16, depth: 0 },
            None => self.given(Given::UnlessConstant(constant)),
        };
        self.from_rust.insert(subject.code);
        subject
    }

    /// `last` is what is asked of the last field.
    fn follow(&mut self, expr: &Expr, path: &Path, other: Option<Operand>, last: Ask) -> Operand {
        let mut value = match &path.root {
            _ if path.may_be_constant => self.unless_constant(path),
            Root::Subject(index) => self.subjects[*index],
            Root::Item(level) => self.items.get(*level).map_or(Operand::UNKNOWN, |item| item.0),
            Root::Value(value) => self.value(value),
            Root::Unresolved(_) => Operand::UNKNOWN,
        };
        self.questions.needed(expr).into_iter().for_each(Vec::clear);
        let mut spellings = path.spellings.iter();
        for (place, step) in path.steps.iter().enumerate() {
            if let Some(operands) = self.questions.needed(expr) {
                // The shape of an item does not say whether it may be null.
                let is_item = place == 0 && matches!(path.root, Root::Item(_)) && matches!(step, Step::Field(_));
                operands.push(if is_item { Operand::UNKNOWN } else { value }.code);
            }
            let (earlier, later) = (&path.steps[..place], &path.steps[place + 1..]);
            let name = match step {
                Step::Field(name) => name,
                Step::Index(key) => {
                    let index = if let Node::Text(_) = key.node { self.beside(key, value) } else { self.value(key) };
                    let words = || {
                        let after = Style::Brief.steps("]".into(), later);
                        [String::new(), owner_words(path, earlier), "[".into(), Style::Brief.print(key), after]
                    };
                    value = self.about_pair(Ask::Index, [value, index], expr.place, words);
                    continue;
                }
            };
            let written = spellings.next().unwrap_or(&name.text);
            if !value.is_known() {
                continue;
            }
            let is_bare = place == 0 && path.is_bare && !path.may_be_constant;
            let beside = other.filter(|_| is_bare && later.is_empty());
            let flags = [
                (is_bare, BARE),
                (beside.is_some(), OPERAND),
                (matches!(path.root, Root::Item(_)), OF_ITEM),
                (path.key_at(place).is_some(), MAY_BE_KEY),
            ];
            let flags = flags.iter().filter(|(is_set, _)| *is_set).map(|(_, flag)| flag).sum();
            // A name in lower case is likelier the item's field than a variant or a text.
            let may_be_items = is_bare && !written.starts_with(char::is_uppercase);
            let (second, item) = match self.items.last() {
                Some((item, Some(name))) if may_be_items => (*item, name.clone()),
                _ => (beside.unwrap_or(Operand::UNKNOWN), String::new()),
            };
            let asked = question(if later.is_empty() { last } else { Ask::Field }, [value, second]);
            let subjects = &self.checked.subjects;
            let words = || {
                let subjects =
                    subjects.iter().filter(|_| is_bare).map(|subject| subject.name() + ",").chain([item]).collect();
                let after = crate::syntax::print::suffix(later);
                [subjects, owner_words(path, earlier), name.text.clone(), written.clone(), after]
            };
            let asked = Question { flags, key: field_hash(&name.text), ..asked };
            let usual_hint = self.hint;
            if place == 0 && path.may_be_constant {
                self.hint = "\nif it is a constant, bring it into scope with `use`";
            }
            value = self.put(asked, value.depth + 1, Some(name.place), words);
            self.hint = usual_hint;
        }
        value
    }
}

/// The path up to the end of `steps`. A root that goes without saying is named if it stands alone.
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
