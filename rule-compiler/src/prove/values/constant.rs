//! What a variable is tested against.

use std::net::IpAddr;
use std::rc::Rc;

use rule_core::language::KindId;

use super::point::Point;
use crate::lower::{Expr, Node};
use crate::syntax::cells;
use crate::syntax::quoted::{self, Parsed};
use crate::syntax::tree::Literal;

#[derive(Clone)]
pub struct Constant {
    /// The constant as text, as the name of a variant, or as a whole path such as `Status::Paid`.
    pub word: Option<Rc<str>>,
    /// The kind that it parses as. A path has `Variant`.
    pub kind: KindId,
    /// The kind that stands for all those that compare with `kind`, such as `Decimal` for any number.
    pub family: KindId,
    /// The first and the last value that it stands for. They differ for a range such as `10.0.0.0/8`.
    pub ends: Option<[Point; 2]>,
    /// For a band, whether each of the `ends` is included, or `None` on a side where it has no end.
    pub band: Option<[Option<bool>; 2]>,
    /// Its kind in a column of booleans or dates, if it is `1`, `0` or a midnight.
    pub coarse: Option<KindId>,
    /// Whether JSON reads it as its `kind`, as it does `true` but not `Yes`.
    pub is_parsed_by_json: bool,
    /// Whether the test is one of order, such as `<`.
    pub is_ordered: bool,
    pub folds_case: bool,
}

impl Constant {
    pub fn truth() -> Self {
        let (kind, ends) = (KindId::Boolean, Some([Point::at(1); 2]));
        let (band, coarse, is_parsed_by_json) = (None, None, true);
        Self {
            word: None,
            kind,
            family: kind,
            ends,
            band,
            coarse,
            is_parsed_by_json,
            is_ordered: false,
            folds_case: false,
        }
    }

    pub fn of_literal(literal: &Literal) -> Self {
        let family = if literal.kind == KindId::Network { KindId::Address } else { cells::family(literal.kind) };
        let ends = match (literal.kind, &literal.text, literal.band.as_deref()) {
            (KindId::Network, Some(text), _) => network(text),
            (.., Some(&[low, high])) => {
                let [first, last] = [low.or(high), high.or(low)].map(|end| Point::of(family, end?.0));
                first.zip(last).map(Into::into)
            }
            _ => literal.key.and_then(|key| Point::of(family, key)).map(|point| [point; 2]),
        };
        Self {
            word: literal.text.as_deref().map(Rc::from),
            kind: literal.kind,
            family,
            ends,
            band: literal.band.as_ref().map(|ends| ends.map(|end| Some(end?.1))),
            coarse: literal.coarse,
            is_parsed_by_json: !literal.is_text_under_json(),
            ..Self::truth()
        }
    }

    /// The constant as a column of booleans or dates reads it.
    pub fn coarsest(&self) -> Self {
        let Some(kind) = self.coarse else { return self.clone() };
        let point =
            self.ends.and_then(|[point, _]| if kind == KindId::Date { point.day_if_midnight() } else { Some(point) });
        Self {
            kind,
            family: kind,
            ends: point.map(|point| [point; 2]),
            coarse: None,
            is_parsed_by_json: false,
            ..self.clone()
        }
    }

    /// `None` unless `expr` is a literal or the path of a variant.
    pub fn of(expr: &Expr) -> Option<Self> {
        match &expr.node {
            Node::Variant(path) if !path.is_unfinished() => {
                let (word, kind) = (Some(path.written.as_str().into()), KindId::Variant);
                Some(Self { word, kind, family: kind, ends: None, ..Self::truth() })
            }
            Node::Scaled(.., factor) => Some(Self::of_literal(&Literal::of_number(factor.product?)?)),
            Node::Negate(inner) => {
                let length = Self::of(inner).filter(|length| matches!(length.family, KindId::Days | KindId::Months))?;
                Some(Self { ends: length.ends.map(|ends| ends.map(|end| Point::at(-end.whole))), ..length })
            }
            _ => expr.literal().map(|literal| Self::of_literal(&literal)),
        }
    }

    pub fn text(&self) -> &str {
        self.word.as_deref().unwrap_or_default()
    }

    pub fn is_path(&self) -> bool {
        self.kind == KindId::Variant
    }

    pub fn is_network(&self) -> bool {
        self.kind == KindId::Network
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

/// `constants` as a column of booleans or dates reads them. `None` if that changes none, or they do not all fit it.
pub fn coarsened(constants: &[Constant]) -> Option<Vec<Constant>> {
    let family = constants.iter().find_map(|constant| constant.coarse)?;
    let fits = |constant: &Constant| constant.coarse.unwrap_or(constant.family) == family;
    constants.iter().all(fits).then(|| constants.iter().map(Constant::coarsest).collect())
}
