//! What a variable is tested against.

use std::net::IpAddr;
use std::rc::Rc;

use rule_core::grid::Key;
use rule_core::question::Class;

use super::point::Point;
use crate::syntax::cells;
use crate::syntax::quoted::{self, Parsed};
use crate::syntax::tree::{Literal, Node};

#[derive(Clone)]
pub struct Constant {
    /// As text or the name of a variant, or the whole of a path.
    pub word: Option<Rc<str>>,
    /// What else it can be read as. A path has `Variant`.
    pub class: Class,
    /// The family of that class.
    pub family: Class,
    /// The first and the last value that it stands for in that family.
    pub ends: Option<[Point; 2]>,
    /// Whether the test asks for its order.
    pub is_ordered: bool,
    pub folds_case: bool,
}

impl Constant {
    pub fn truth() -> Self {
        let (class, ends) = (Class::Boolean, Some([Point::at(1); 2]));
        Self { word: None, class, family: class, ends, is_ordered: false, folds_case: false }
    }

    pub fn of_literal(literal: &Literal) -> Self {
        let family = if literal.class == Class::Network { Class::Address } else { cells::family(literal.class) };
        let ends = match (literal.class, &literal.text) {
            (Class::Network, Some(text)) => network(text),
            _ => literal.key.and_then(|key| Point::of(family, key)).map(|point| [point; 2]),
        };
        let word = literal.text.as_deref().map(Rc::from);
        Self { word, class: literal.class, family, ends, is_ordered: false, folds_case: false }
    }

    /// `None` if it is not written out.
    pub fn of_node(node: &Node) -> Option<Self> {
        match node {
            Node::Variant(path) if !path.is_unfinished() => Some(Self {
                word: Some(path.written.as_str().into()),
                class: Class::Variant,
                family: Class::Variant,
                ends: None,
                ..Self::truth()
            }),
            Node::Percent(count) => {
                let count = cells::literal(&count.node).filter(|count| cells::family(count.class) == Class::Decimal)?;
                let key = count.key.map(|Key { value, detail }| Key { value, detail: detail + 2 });
                let key = key.filter(|key| key.detail as u32 <= cells::MOST_PLACES);
                Some(Self::of_literal(&Literal { class: Class::Decimal, key, ..count }))
            }
            Node::Negate(inner) => {
                let length =
                    Self::of_node(&inner.node).filter(|length| matches!(length.family, Class::Days | Class::Months))?;
                Some(Self { ends: length.ends.map(|ends| ends.map(|end| Point::at(-end.whole))), ..length })
            }
            _ => cells::literal(node).map(|literal| Self::of_literal(&literal)),
        }
    }

    pub fn text(&self) -> &str {
        self.word.as_deref().unwrap_or_default()
    }

    pub fn is_path(&self) -> bool {
        self.class == Class::Variant
    }

    pub fn is_network(&self) -> bool {
        self.class == Class::Network
    }
}

fn network(text: &str) -> Option<[Point; 2]> {
    let Parsed::Network(ip, prefix) = quoted::parsed(text)? else { return None };
    let (length, bits) = match ip {
        IpAddr::V4(ip) => (32, ip.to_bits().into()),
        IpAddr::V6(ip) => (128, ip.to_bits()),
    };
    let hosts = u128::MAX.checked_shr(128 - length + prefix).unwrap_or(0);
    Some([bits & !hosts, bits | hosts].map(|part| Point { whole: length.into(), part }))
}
