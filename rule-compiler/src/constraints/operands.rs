//! Values that take their kind from the one beside them, and the words of a question.

use rule_core::question::{Ask, Class, Question};

use super::{Asker, Given, Operand, Words, concrete, question};
use crate::diagnostic::Place;
use crate::input::Rust;
use crate::input::names::variant_hash;
use crate::syntax::quoted::{self, Parsed, class_of_parsed};
use crate::syntax::tree::{Expr, Firmness, Node};
use crate::syntax::{cells, print};

/// Each item of a list this short is underlined on its own.
const MOST_UNDERLINED: usize = 16;

pub fn alone(left: String) -> Words {
    apart(left, String::new())
}

pub fn apart(left: String, right: String) -> Words {
    [String::new(), left, String::new(), right, String::new()]
}

impl Asker<'_> {
    /// The value of `expr`, which is compared with `other`.
    pub(super) fn beside(&mut self, expr: &Expr, other: Operand) -> Operand {
        self.covering(expr, |asker| match (&expr.node, expr.firmness()) {
            (Node::Text(text), _) => {
                let parsed = class_of_parsed(quoted::parsed(text).as_ref());
                asker.quoted(expr, other, parsed, true)
            }
            (Node::Unquoted(..), _) => asker.cell(&cells::operand(expr.clone()), other, ""),
            (Node::List(items), Firmness::Texts) => asker.quoted_list(expr, items, other),
            (Node::List(items), Firmness::Firm) => asker.list(items, other),
            (Node::Path(path), _) => asker.path(expr, path, Some(other)),
            (Node::Variant(rust), _) => asker.variant(expr, rust, other),
            _ => asker.value(expr),
        })
    }

    pub(super) fn quoted(&mut self, literal: &Expr, other: Operand, parsed: Class, is_reported: bool) -> Operand {
        let (Node::Text(text), true) = (&literal.node, other.is_known()) else { return Operand::UNKNOWN };
        let question = Question { key: variant_hash(text), ..question(Ask::Quoted, [other, Operand::of(parsed)]) };
        self.put_at(question, 0, Some(literal.place), is_reported, || apart(String::new(), print::short(literal)))
    }

    fn quoted_list(&mut self, list: &Expr, items: &[Expr], other: Operand) -> Operand {
        let text = |item: &Expr| if let Node::Text(text) = &item.node { Some(text.clone()) } else { None };
        let Some(texts) = items.iter().map(text).collect::<Option<Vec<_>>>() else {
            items.iter().for_each(|item| _ = self.beside(item, other));
            return Operand::UNKNOWN;
        };
        let alike = quoted::of_one_kind(texts.iter().map(String::as_str));
        let (asked, mut item) = (self.questions.asked.len(), Operand::UNKNOWN);
        for (literal, text) in items.iter().zip(&texts) {
            // Among addresses, ids or versions, it is the malformed one that must be reported.
            let own = || quoted::parsed(text).filter(|value| !matches!(value, Parsed::Temporal(_)));
            let parsed = alike.as_ref().map_or_else(own, |values| values.first().cloned());
            item = self.quoted(literal, other, class_of_parsed(parsed.as_ref()), items.len() <= MOST_UNDERLINED);
        }
        if let Some((_, place @ None)) = self.questions.asked[asked..].last_mut() {
            *place = Some(list.place.to(Place::of(list.place.first)));
        }
        self.list_of(item)
    }

    /// A list whose items are compared with `other`.
    pub(super) fn list(&mut self, items: &[Expr], other: Operand) -> Operand {
        let Some(first) = items.get(Expr::firmest(items.iter())) else { return Operand::UNKNOWN };
        let anchor = if first.firmness() == Firmness::Firm { self.beside(first, other) } else { self.value(first) };
        let mut kind = anchor;
        for item in items.iter().filter(|item| !std::ptr::eq(*item, first) && !matches!(item.node, Node::Null)) {
            let value = self.beside(item, if item.firmness() == Firmness::Firm { other } else { anchor });
            if value != kind {
                let words = || apart(print::short(first), print::short(item));
                kind = self.about_pair(Ask::Join, [kind, value], item.place, words);
            }
        }
        self.list_of(kind)
    }

    pub(super) fn list_of(&mut self, item: Operand) -> Operand {
        if !item.is_known() {
            return item;
        }
        self.put(question(Ask::List, [item, Operand::UNKNOWN]), item.depth, None, Words::default)
    }

    /// A list of which nothing more is known, such as `[]`.
    pub(super) fn any_list(&mut self) -> Operand {
        self.unknown();
        self.put(question(Ask::List, [Operand::UNKNOWN; 2]), 0, None, Words::default)
    }

    /// A value that the user's Rust gives.
    pub(super) fn rust(&mut self, expr: &Expr) -> Operand {
        if self.questions.given.len() >= MOST_GIVEN {
            return Operand::UNKNOWN;
        }
        let value = self.given(Given::Rust(Box::new(expr.clone())));
        self.from_rust.insert(value.code);
        value
    }

    /// Asks whether the path names anything. Which type it has is left to the compiler.
    pub(super) fn variant(&mut self, expr: &Expr, rust: &Rust, other: Operand) -> Operand {
        let is_constant = rust.written.rsplit("::").next().is_some_and(|name| !name.contains(char::is_lowercase));
        if is_constant && !rust.is_unfinished() {
            return self.rust(expr);
        }
        let is_it =
            |given: &Given| matches!(given, Given::Variant(path, _) if path.to_string() == rust.tokens.to_string());
        if self.questions.given.iter().filter(|given| matches!(given, Given::Variant(..))).count() < MOST_VARIANTS
            && !rust.is_unfinished()
            && self.subjects.iter().any(|subject| subject.is_known())
            && let Some(name) = concrete::variant(&rust.tokens).map(|(_, name)| name.to_string())
            && !self.questions.given.iter().any(is_it)
        {
            let owner = rust.written.strip_suffix(&format!("::{name}")).unwrap_or_default().to_owned();
            let path = self.given(Given::Variant(rust.tokens.clone(), name.clone()));
            self.put(question(Ask::Variant, [other, path]), 0, Some(expr.place), || apart(owner, name));
        }
        Operand::UNKNOWN
    }
}

/// Further values from Rust in one rule count as plain ones.
const MOST_GIVEN: usize = 5_000;

/// Further paths in one rule are left to the compiler.
const MOST_VARIANTS: usize = 64;
