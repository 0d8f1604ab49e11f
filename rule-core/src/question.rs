//! What a macro asks about the types in a rule, which it cannot see. The runtime answers in a constant.

/// Declares an enum, and a list that has each variant at its own number.
macro_rules! numbered {
    ($(#[$doc:meta])* $name:ident, $all:ident { $($(#[$meaning:meta])* $variant:ident,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[allow(missing_docs)] // The others are named after a kind or a trait.
        pub enum $name { $($(#[$meaning])* $variant),+ }

        /// Each variant, at its own number.
        pub const $all: &[$name] = &[$($name::$variant),+];
    };
}

numbered! {
    /// A kind of value, as a constant can hold it.
    Class, CLASSES {
        /// Only the compiler can tell, so every use of it passes here.
        Unknown,
        Integer,
        Decimal,
        Float,
        Text,
        Boolean,
        Date,
        LocalDateTime,
        Instant,
        TimeOfDay,
        /// A duration, by its units.
        Days,
        Hours,
        Months,
        Mixed,
        Address,
        Network,
        Id,
        Version,
        Variant,
        Record,
        List,
        Map,
        Json,
        /// A type that does not implement `Fact`.
        Unreadable,
        /// An `Option` of such a type, which can only be tested for null.
        Optional,
        /// A field with `#[rule(skip)]`, or a path such as `Status::Payed` that names nothing.
        Absent,
    }
}

numbered! {
    /// What is asked. Most are named after the trait that the operands must implement.
    Ask, ASKS {
        /// The field `key` of the first operand. The second is what the path is compared with, or a named item.
        Field,
        /// The same, for a field that is only tested for null.
        Presence,
        /// What the quoted literal `key` is beside the first operand. The second is what it parses as.
        Quoted,
        /// The same for a literal in a table's cell. With a `key` of 0 it cannot be text.
        Cell,
        /// Whether a doubtful cell can stand under the first operand. The second is the class under which it cannot.
        Unambiguous,
        /// The field `key` of the first operand, or `Absent` if there is none. This is never a mistake.
        FieldIfAny,
        /// Whether the first operand lacks the field `key`, so that a cell such as `example.com` is no path.
        NoField,
        /// Whether the path that is the second operand names anything. The first is what it is compared with.
        Variant,
        /// Whether a subject can be read.
        Subject,
        /// A list of the first operand.
        List,
        Equal,
        Order,
        Plus,
        Sum,
        Minus,
        Times,
        StrictTimes,
        Divide,
        Remainder,
        Power,
        WholePower,
        Join,
        Extreme,
        /// Two results of one decision, whose newtypes must go together.
        Alternative,
        Member,
        Contains,
        EitherIn,
        Overlap,
        Index,
        Convert,
        Is,
        Age,
        /// `Age`, when an origin follows `of`.
        AgeAt,
        /// Whether that origin suits the value.
        Origin,
        Gives,
        Condition,
        Moment,
        Dated,
        Timed,
        Signed,
        Numeric,
        ToNumber,
        Length,
        /// The kind of one item.
        Items,
        Total,
        Average,
        Extremes,
        Sort,
        Distinct,
        Serialize,
        Keys,
    }
}

/// An operand below this is the number of a [`Class`]. From here on it counts the types that the macro names.
pub const GIVEN: u16 = 0x100;
/// From here on an operand counts the answers to earlier questions.
pub const ANSWER: u16 = 0x8000;

/// How many bytes of wording a question can point into.
pub const MAX_WORDING: usize = 1 << 22;

/// The test is negated.
pub const NEGATED: u8 = 1;
/// The name is a key if it follows a map. Only a test can be negated, so they share a bit.
pub const MAY_BE_KEY: u8 = 1;
/// The name starts its path, and nothing marks it as a field.
pub const BARE: u8 = 2;
/// It stands alone on the right of an operator, where a variable or a constant might.
pub const OPERAND: u8 = 4;
/// It is read from the item of a `where`.
pub const OF_ITEM: u8 = 8;

/// One question. It travels as one integer, which is the least work for the compiler.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Question {
    /// What is asked.
    pub ask: Ask,
    /// What only the advice depends on.
    pub flags: u8,
    /// The first operand.
    pub left: u16,
    /// The second operand.
    pub right: u16,
    /// The hash of a name.
    pub key: u64,
    /// Where its [`Wording`] starts among those of all the questions. It is below [`MAX_WORDING`].
    pub wording: u32,
}

impl Question {
    /// The question as one integer.
    pub fn pack(self) -> u128 {
        let head = self.wording << 10 | (self.ask as u32) << 4 | u32::from(self.flags);
        u128::from(head) << 96 | u128::from(self.left) << 80 | u128::from(self.right) << 64 | u128::from(self.key)
    }

    /// The reverse of [`Question::pack`].
    pub const fn unpack(packed: u128) -> Self {
        let (head, left, right) = ((packed >> 96) as u32, (packed >> 80) as u16, (packed >> 64) as u16);
        let (ask, flags) = (ASKS[(head >> 4 & 63) as usize], head as u8 & 15);
        Self { ask, flags, left, right, key: packed as u64, wording: head >> 10 }
    }
}

/// The user's words for one question: `before`, `left`, `middle`, `right` and `after` make up the expression.
///
/// For a field, `left` is its owner, `right` its name as written, `middle` that name in snake case, `after` the
/// rest of the path, and `before` the names of the subjects with a comma after each, and then that of a named item.
#[derive(Clone, Copy, Default)]
#[allow(missing_docs)]
pub struct Wording<T> {
    /// In a text or file, the position, to put before the message.
    pub position: T,
    pub before: T,
    pub left: T,
    /// Empty if the operands do not stand side by side.
    pub middle: T,
    pub right: T,
    pub after: T,
    /// In a text or file, the line, to put after the message.
    pub excerpt: T,
}

/// Ends each part of a wording. No rule prints it.
const END: u8 = b'\t';
const PARTS: usize = 7;

impl Wording<&str> {
    /// Appends it to the wordings of the earlier questions.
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
    fn every_question_is_read_back() {
        for &ask in ASKS {
            let (flags, wording) = (OF_ITEM | BARE, MAX_WORDING as u32 - 1);
            let question = Question { ask, flags, left: ANSWER + 9, right: GIVEN, key: u64::MAX, wording };
            assert!(Question::unpack(question.pack()) == question);
        }
    }
}
