//! Values that take their kind from the value beside them, such as a quoted literal.

use rule_core::language::{KindId, Requirement};
use rule_core::quoting::quoted;
use rule_core::typecheck::constraint::{Constraint, Goal};

use super::{Collector, Given, TypeVar, Words, constraint};
use crate::diagnostic::{Place, shortened};
use crate::input::names::variant_hash;
use crate::input::{Rust, type_spelling};
use crate::lower::{Expr, Node, Priority};
use crate::syntax::print;
use crate::syntax::quoted::{Parsed, of_one_kind};

/// Each item of a list this short is underlined on its own.
const MOST_UNDERLINED: usize = 16;
/// Further paths of variants in one rule are left to rustc.
const MOST_VARIANTS: usize = 64;

pub fn alone(left: String) -> Words {
    apart(left, String::new())
}

pub fn apart(left: String, right: String) -> Words {
    [String::new(), left, String::new(), right, String::new()]
}

impl Collector<'_> {
    /// The type of `expr`, which is compared with `other`.
    pub(super) fn beside(&mut self, expr: &Expr, other: TypeVar) -> TypeVar {
        self.covering(expr, |collector| match (&expr.node, expr.priority()) {
            (Node::Text(text), _) => {
                collector.quoted(text, expr.place, other, text.parsed.as_ref().map_or(KindId::Text, Parsed::kind))
            }
            (Node::Unquoted(..), _) => {
                expr.literal().map_or(TypeVar::UNKNOWN, |literal| collector.cell(expr, &literal, other, ""))
            }
            (Node::List(items), Priority::Texts) => collector.quoted_list(expr, items, other),
            (Node::List(items), Priority::Typed) => collector.list(items, other),
            (Node::Path(path), _) => collector.path(expr, path, Some(other)),
            (Node::Variant(rust), _) => collector.variant(expr, rust, other),
            _ => collector.value(expr),
        })
    }

    /// The type that a quoted `text`, which also parses as the kind `parsed`, is read as beside `other`.
    pub(super) fn quoted(&mut self, text: &str, place: Place, other: TypeVar, parsed: KindId) -> TypeVar {
        if !other.is_known() {
            return other;
        }
        let goal = constraint(Goal::Quoted, [other, TypeVar::of(parsed)]);
        let words = || apart(String::new(), shortened(&quoted(text), 120));
        self.add(Constraint { key: variant_hash(text), ..goal }, 0, Some(place), words)
    }

    fn quoted_list(&mut self, list: &Expr, items: &[Expr], other: TypeVar) -> TypeVar {
        let Some(texts) = items.iter().map(Expr::text).collect::<Option<Vec<_>>>() else {
            items.iter().for_each(|item| _ = self.beside(item, other));
            return TypeVar::UNKNOWN;
        };
        let alike = of_one_kind(texts.iter().map(|text| text.parsed.as_ref()));
        let (start, mut item) = (self.constraints.list.len(), TypeVar::UNKNOWN);
        for (literal, text) in items.iter().zip(texts) {
            // Among addresses, ids or versions, it is the malformed one that must be reported.
            let alone = text.parsed.as_ref().filter(|value| !matches!(value, Parsed::Temporal(_)));
            let parsed = alike.as_ref().map_or(alone, |values| values.first()).map_or(KindId::Text, Parsed::kind);
            item = self.quoted(text, literal.place, other, parsed);
        }
        if items.len() > MOST_UNDERLINED
            && let [earlier @ .., (_, last)] = &mut self.constraints.list[start..]
        {
            earlier.iter_mut().for_each(|(_, place)| *place = None);
            *last = Some(list.place.to(Place::of(list.place.first)));
        }
        self.list_of(item)
    }

    /// A list whose items are compared with `other`.
    pub(super) fn list(&mut self, items: &[Expr], other: TypeVar) -> TypeVar {
        let Some(first) = items.get(Expr::anchor(items)) else { return TypeVar::UNKNOWN };
        let anchor = if first.priority() == Priority::Typed { self.beside(first, other) } else { self.value(first) };
        let mut kind = anchor;
        for item in items.iter().filter(|item| item.id != first.id && !matches!(item.node, Node::Null)) {
            let value = self.beside(item, if item.priority() == Priority::Typed { other } else { anchor });
            if value != kind {
                let words = || apart(print::short(first), print::short(item));
                kind = self.require_pair(Requirement::Join, [kind, value], item.place, words);
            }
        }
        self.list_of(kind)
    }

    pub(super) fn list_of(&mut self, item: TypeVar) -> TypeVar {
        if !item.is_known() {
            return item;
        }
        self.add(constraint(Goal::List, [item, TypeVar::UNKNOWN]), item.depth, None, Words::default)
    }

    /// A list of which nothing more is known, such as `[]`.
    pub(super) fn any_list(&mut self) -> TypeVar {
        self.unknown();
        self.add(constraint(Goal::List, [TypeVar::UNKNOWN; 2]), 0, None, Words::default)
    }

    /// Requires that a path such as `Status::Paid` names something. Its type is left to rustc.
    pub(super) fn variant(&mut self, expr: &Expr, rust: &Rust, other: TypeVar) -> TypeVar {
        let is_constant = !rust.last_name().contains(char::is_lowercase);
        if is_constant && !rust.is_unfinished() {
            return self.rust(expr, false);
        }
        let is_same =
            |given: &Given| matches!(given, Given::Variant(path, _) if path.to_string() == rust.tokens.to_string());
        if self.constraints.given.iter().filter(|given| matches!(given, Given::Variant(..))).count() < MOST_VARIANTS
            && !rust.is_unfinished()
            && self.subjects.iter().any(|subject| subject.is_known())
            && let Some(name) = type_spelling::variant(&rust.tokens).map(|(_, name)| name.to_string())
            && !self.constraints.given.iter().any(is_same)
        {
            let owner = rust.written.strip_suffix(&format!("::{name}")).unwrap_or_default().to_owned();
            let path = self.given(Given::Variant(rust.tokens.clone(), name.clone()));
            self.add(constraint(Goal::Variant, [other, path]), 0, Some(expr.place), || apart(owner, name));
        }
        TypeVar::UNKNOWN
    }
}
