//! What must be true of the types in a rule. `rule-compiler` lists these constraints, and a constant solves them.

use crate::language::Requirement;

/// What a [`Constraint`] finds out about its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Goal {
    /// The field `key` of the first operand. The second is what the path is compared with, or a named item.
    Field,
    /// As `Field`, for a field that is only tested for null.
    Presence,
    /// What the quoted literal `key` is read as beside the first operand. The second is the kind that it parses as.
    Quoted,
    /// As `Quoted`, for a literal in a table's cell. With a `key` of 0 the literal cannot be text.
    Cell,
    /// As `Cell`, for `0` or `1`, which can be a boolean, and for a local date-time at midnight, which can be a date.
    CoarseCell,
    /// Whether a result of the first operand's type can be null. If the second is text, it is `N/A`, and may stay text.
    Nullable,
    /// Whether an ambiguous cell has one reading under the first operand. It has two under the second.
    Unambiguous,
    /// The field `key` of the first operand, or `Absent` if there is none. This is never a mistake.
    FieldIfAny,
    /// Whether the first operand lacks the field `key`, so that a cell such as `example.com` is no path.
    NoField,
    /// Whether the second operand, a path such as `Status::Paid`, names anything. It is compared with the first.
    Variant,
    /// Whether rules can read a subject.
    Subject,
    /// A list whose items are like the first operand.
    List,
    /// The result of an operator or a function, if the operands meet its requirement.
    Meets(Requirement),
}

impl Goal {
    /// Its index in [`GOALS`].
    pub(super) const fn code(self) -> u8 {
        match self {
            Self::Field => 0,
            Self::Presence => 1,
            Self::Quoted => 2,
            Self::Cell => 3,
            Self::Unambiguous => 4,
            Self::FieldIfAny => 5,
            Self::NoField => 6,
            Self::Variant => 7,
            Self::Subject => 8,
            Self::List => 9,
            Self::CoarseCell => 10,
            Self::Nullable => 11,
            Self::Meets(requirement) => WITHOUT_REQUIREMENT.len() as u8 + requirement as u8,
        }
    }
}

impl From<Requirement> for Goal {
    fn from(requirement: Requirement) -> Self {
        Self::Meets(requirement)
    }
}

const WITHOUT_REQUIREMENT: &[Goal] = {
    use Goal::*;
    &[Field, Presence, Quoted, Cell, Unambiguous, FieldIfAny, NoField, Variant, Subject, List, CoarseCell, Nullable]
};

/// Each goal, at the index that [`Constraint::pack`] stores for it in six bits.
pub(super) const GOALS: &[Goal; 64] = &{
    let (mut goals, mut number) = ([Goal::Field; 64], 0);
    while number < Requirement::ALL.len() + WITHOUT_REQUIREMENT.len() {
        goals[number] = match number.checked_sub(WITHOUT_REQUIREMENT.len()) {
            None => WITHOUT_REQUIREMENT[number],
            Some(requirement) => Goal::Meets(Requirement::ALL[requirement]),
        };
        number += 1;
    }
    goals
};

/// Operands from here on index the types that the macro names. Lower ones are [`KindId`](crate::language::KindId)s.
pub const GIVEN: u16 = 0x100;
/// Operands from here on index the solutions of earlier constraints.
pub const SOLUTION: u16 = 0x8000;

/// How many bytes of wording a constraint can point into.
pub const MAX_WORDING: usize = 1 << 22;

/// A flag: the test is negated.
pub const NEGATED: u8 = 1;
/// A flag: the name is a key if it follows a map. Only a test can be negated, so this shares a bit with [`NEGATED`].
pub const MAY_BE_KEY: u8 = 1;
/// A flag: the name starts its path, with no subject or item written before it.
pub const BARE: u8 = 2;
/// A flag: the name stands alone on the right of an operator, where a variable or a constant might.
pub const OPERAND: u8 = 4;
/// A flag: the name is read from the item of a `where`.
pub const OF_ITEM: u8 = 8;

/// One constraint. Generated code passes it as one integer, which is the least work for rustc.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Constraint {
    /// What is found out.
    pub goal: Goal,
    /// Flags such as [`NEGATED`] and [`BARE`], mostly for the advice in an error.
    pub flags: u8,
    /// The first operand.
    pub left: u16,
    /// The second operand.
    pub right: u16,
    /// The hash of a name.
    pub key: u64,
    /// Where its [`Wording`] starts among those of all the constraints. It is below [`MAX_WORDING`].
    pub wording: u32,
}

impl Constraint {
    /// The constraint as one integer.
    pub fn pack(self) -> u128 {
        let head = self.wording << 10 | u32::from(self.goal.code()) << 4 | u32::from(self.flags);
        u128::from(head) << 96 | u128::from(self.left) << 80 | u128::from(self.right) << 64 | u128::from(self.key)
    }

    /// The reverse of [`Constraint::pack`].
    pub const fn unpack(packed: u128) -> Self {
        let (head, left, right) = ((packed >> 96) as u32, (packed >> 80) as u16, (packed >> 64) as u16);
        let (goal, flags) = (GOALS[(head >> 4 & 63) as usize], head as u8 & 15);
        Self { goal, flags, left, right, key: packed as u64, wording: head >> 10 }
    }
}

/// The user's words for one constraint: `before`, `left`, `middle`, `right` and `after` make up the expression.
///
/// For a field, `left` is its owner, `right` its name as written, `middle` that name in snake case, `after` the
/// rest of the path, and `before` the names of the subjects with a comma after each, and then that of a named item.
#[derive(Clone, Copy, Default)]
#[allow(missing_docs)]
pub struct Wording<T> {
    /// For a rule in a string or a file, the position to put before the message.
    pub position: T,
    pub before: T,
    pub left: T,
    /// Empty if the operands do not stand side by side.
    pub middle: T,
    pub right: T,
    pub after: T,
    /// For a rule in a string or a file, the source line to put after the message.
    pub excerpt: T,
}

/// Ends each part of a wording. No rule prints it.
const END: u8 = b'\t';
const PARTS: usize = 7;

impl Wording<&str> {
    /// Appends this wording to those of the earlier constraints.
    pub fn encode(&self, all: &mut String) {
        for part in [self.position, self.before, self.left, self.middle, self.right, self.after, self.excerpt] {
            all.push_str(part);
            all.push(char::from(END));
        }
    }
}

impl<'a> Wording<&'a [u8]> {
    /// The first wording in `all`.
    pub const fn decode(mut all: &'a [u8]) -> Self {
        let (mut parts, mut part, mut length): ([&[u8]; PARTS], _, _) = ([&[]; PARTS], 0, 0);
        while part < PARTS && length < all.len() {
            if all[length] == END {
                (parts[part], all) = (all.split_at(length).0, all.split_at(length + 1).1);
                (part, length) = (part + 1, 0);
            } else {
                length += 1;
            }
        }
        let [position, before, left, middle, right, after, excerpt] = parts;
        Self { position, before, left, middle, right, after, excerpt }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_constraint_is_read_back() {
        for &goal in GOALS {
            let (flags, wording) = (OF_ITEM | BARE, MAX_WORDING as u32 - 1);
            let constraint = Constraint { goal, flags, left: SOLUTION + 9, right: GIVEN, key: u64::MAX, wording };
            assert!(Constraint::unpack(constraint.pack()) == constraint);
        }
    }
}
