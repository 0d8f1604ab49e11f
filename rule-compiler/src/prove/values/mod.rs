//! The values of one variable, cut into pieces that its tests cannot tell apart.
//!
//! The pieces are numbered, with null last, so that a test is a set of numbers whatever the variable's kind. A piece
//! need not exist in every type: its samples say in which it does.

mod constant;
mod group;
mod line;
mod point;
mod sample;
mod set;
mod variants;
mod words;

pub use constant::Constant;
use constant::coarsened;
pub use line::Bounds;
use line::Line;
use rule_core::language::KindId;
use rule_core::proof::{self, Types};
pub use sample::{Samples, Shown, ValueSample};
pub use set::Set;
pub use variants::Name;
use words::WordPieces;

/// What a test says of a value. Each `usize` is an index into the constants of the value's variable.
pub enum Clause {
    Null,
    Equal(usize),
    /// Above the constant, or with `true` also equal to it.
    From(usize, bool),
    Until(usize, bool),
    /// `From` and `Until` together. For a time of day the range may run over midnight.
    Range([(usize, bool); 2]),
    Not(Box<Clause>),
    All(Vec<Clause>),
    Any(Vec<Clause>),
}

impl Clause {
    pub fn negated_if(self, is_negated: bool) -> Self {
        if is_negated { Self::Not(Box::new(self)) } else { self }
    }

    /// The clause's truth for a missing value, if it has one.
    pub fn of_null(&self) -> Option<bool> {
        let joined = |parts: &[Self], deciding: bool| {
            if parts.iter().any(|part| part.of_null() == Some(deciding)) {
                return Some(deciding);
            }
            parts.iter().all(|part| part.of_null().is_some()).then_some(!deciding)
        };
        match self {
            Self::Null => Some(true),
            Self::Not(inner) => inner.of_null().map(|truth| !truth),
            Self::All(parts) => joined(parts, false),
            Self::Any(parts) => joined(parts, true),
            _ => None,
        }
    }
}

/// Which values a search assumes to occur, without checking the variable's type.
#[derive(Clone, Copy, PartialEq)]
pub enum Assume {
    /// Only those that every type has. Errors use this, as they must be exact.
    Nothing,
    /// Also whole numbers from 0 up. Otherwise rustc would have a claim to check for each row of a table.
    Naturals,
    /// Also negative numbers, null, and a variant that no test names, so that defensive tests get no warning.
    Defensive,
}

enum Pieces {
    Line(Line),
    Words(WordPieces),
}

pub struct Domain {
    pieces: Pieces,
    /// The piece for null, which follows all the others.
    pub null: u32,
    /// The types for which the pieces are right.
    pub readings: Types,
    /// Whether the variable's tests could also compile for a type outside `readings`.
    pub may_be_other_type: bool,
    /// The types that could hold all the variable's constants.
    pub likely_types: Types,
    has_fractions: bool,
}

/// The line of `constants`, if they are too many bands such as `up to 5` to be read both as numbers and as words.
fn crowded_bands(constants: &[Constant], bounds: Bounds) -> Option<Line> {
    let has_open_band = constants.iter().any(|constant| constant.band.is_some_and(|ends| ends.contains(&None)));
    let are_numbers = has_open_band && constants.iter().all(|constant| constant.family == KindId::Decimal);
    are_numbers.then(|| Line::new(KindId::Decimal, constants, bounds)).filter(Line::is_crowded)
}

impl Domain {
    pub fn new(constants: &[Constant], bounds: Bounds) -> Self {
        let settles_kind = |constant: &&Constant| {
            constant.ends.is_some() && (constant.is_ordered || constant.word.is_none() || constant.is_network())
        };
        let family = constants.iter().find(settles_kind).map(|constant| constant.family);
        let pieces = match family {
            Some(family) => Pieces::Line(match coarsened(constants) {
                // Beside a date, a midnight can only be a date, and beside `true`, `1` can only be a boolean.
                Some(coarse) if constants.iter().any(|constant| constant.family == coarse[0].family) => {
                    Line::new(coarse[0].family, &coarse, bounds)
                }
                _ => Line::new(family, constants, bounds),
            }),
            None => match crowded_bands(constants, bounds) {
                Some(line) => Pieces::Line(line),
                None => Pieces::Words(WordPieces::new(constants, bounds)),
            },
        };
        let (null, readings, may_be_other_type) = match &pieces {
            Pieces::Line(line) => (
                line.count(),
                line.readings,
                line.drops_floats || family.is_none() || constants.iter().any(Constant::is_network),
            ),
            Pieces::Words(words) => (words.count(), words.readings, words.may_be_other_type),
        };
        let numbers = constants.iter().filter(|constant| constant.family == KindId::Decimal);
        let (mut likely_types, mut has_fractions) = (readings, false);
        for [point, _] in numbers.flat_map(|number| number.ends) {
            has_fractions |= point.part != 0;
            likely_types &= point.number_types() | !proof::INTEGERS;
        }
        Self { pieces, null, readings, may_be_other_type, likely_types, has_fractions }
    }

    pub fn is_line(&self) -> bool {
        matches!(self.pieces, Pieces::Line(_))
    }

    /// [`Line::ends`], if the variable is a line.
    #[cfg(feature = "review")]
    pub fn ends(&self, pieces: [u32; 2]) -> [Option<(String, bool)>; 2] {
        if let Pieces::Line(line) = &self.pieces { line.ends(pieces) } else { [None, None] }
    }

    /// The variants that the constants may name.
    pub fn names(&self) -> &[Name] {
        if let Pieces::Words(words) = &self.pieces { &words.names } else { &[] }
    }

    /// The pieces, apart from null, for which `clause` holds. `None` if one of its constants does not fit the others.
    pub fn set(&self, clause: &Clause) -> Option<Set> {
        let sets = |parts: &[Clause]| parts.iter().map(|part| self.set(part)).collect::<Option<Vec<_>>>();
        match (clause, &self.pieces) {
            (Clause::Null, _) => Some(Set::default()),
            (Clause::Not(inner), _) => Some(self.set(inner)?.complement(self.null)),
            (Clause::Any(parts), _) => Some(Set::union(&sets(parts)?)),
            (Clause::All(parts), _) => Some(Set::intersection(&sets(parts)?, self.null)),
            (Clause::Equal(only), Pieces::Line(line)) => line.range(Some((*only, true)), Some((*only, true))),
            (Clause::From(low, has), Pieces::Line(line)) => line.range(Some((*low, *has)), None),
            (Clause::Until(high, has), Pieces::Line(line)) => line.range(None, Some((*high, *has))),
            (Clause::Range([low, high]), Pieces::Line(line)) => line.range(Some(*low), Some(*high)),
            (Clause::Equal(only), Pieces::Words(words)) => words.equal(*only),
            (Clause::From(low, has), Pieces::Words(words)) => Some(words.until(*low, !has)?.complement(self.null)),
            (Clause::Until(high, has), Pieces::Words(words)) => words.until(*high, *has),
            (Clause::Range([low, high]), Pieces::Words(_)) => {
                self.set(&Clause::All(vec![Clause::From(low.0, low.1), Clause::Until(high.0, high.1)]))
            }
        }
    }

    /// Values from the pieces `start..end`, such that a type which has any value there has one of them.
    pub fn samples(&self, [start, end]: [u32; 2]) -> Samples {
        let (mut samples, known) = (Samples::default(), [start, end.min(self.null)]);
        match &self.pieces {
            _ if start == self.null => {}
            Pieces::Line(line) => line.sample(known, &mut samples),
            Pieces::Words(words) => words.sample(known, &mut samples),
        }
        if end > self.null {
            samples.add(ValueSample::of(proof::NULL, Shown::Null));
        }
        samples
    }

    /// Whether one of `samples` is assumed to occur.
    pub fn assumes(&self, assume: Assume, samples: &Samples) -> bool {
        const RARE: Types = proof::F32 | proof::F64 | proof::JSON | proof::UNSIGNED_DURATION | proof::IPV4;
        let number = match assume {
            Assume::Nothing => return self.readings & !samples.types == 0,
            _ if self.has_fractions => proof::DECIMAL,
            Assume::Naturals => proof::integer(128, false, false),
            Assume::Defensive => proof::ANY_INTEGER,
        };
        let mut lacking = self.readings & (number | !(RARE | proof::INTEGERS | proof::DECIMAL)) & !samples.types;
        if assume == Assume::Defensive && samples.has_signature(0) && self.names().iter().all(|name| !name.is_ordered) {
            lacking &= !proof::VARIANT;
        }
        lacking == 0 || assume == Assume::Defensive && samples.types & proof::NULL != 0
    }
}
