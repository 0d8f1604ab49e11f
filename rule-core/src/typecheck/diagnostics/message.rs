//! Filling in the text of an error.

use super::days::Day;
use crate::language::{ErrorText, KindId, duration, number, point};
use crate::typecheck::constraint::{Constraint, Wording};
use crate::typecheck::names::{each, first_name};
use crate::typecheck::shape::{Layout, Shape};

/// An operand that a message is about.
#[derive(Clone, Copy)]
pub struct Side<'w> {
    pub shape: Shape,
    pub kind: KindId,
    /// As the user wrote it.
    pub words: &'w [u8],
    pub is_left: bool,
    /// Whether `shape` describes the operand's items, so that advice cannot put a function of one value around `words`.
    pub is_items: bool,
}

impl Side<'_> {
    /// This operand, standing for its items.
    pub const fn items(self, shape: Shape) -> Self {
        Self { shape, kind: shape.kind, is_items: true, ..self }
    }

    pub const fn is_quoted(&self) -> bool {
        matches!(self.words, [b'"', .., b'"'] | [b'[', b'"', .., b'"', b']'])
    }

    /// Whether the operand is a number or a list of numbers, ignoring any quotes.
    pub const fn spells_numbers(&self) -> bool {
        let (mut has_digit, mut dots, mut previous) = (false, 0, b' ');
        each!(byte in self.words => {
            match (previous, *byte) {
                (_, b'0'..=b'9') => has_digit = true,
                (b'0'..=b'9', b'.') if dots == 0 => dots += 1,
                (b'"', b',') | (b',', b' ') => dots = 0,
                (_, b',') if !self.is_quoted() => dots = 0,
                (b' ' | b'"' | b'[', b'-') | (_, b'"' | b'[' | b']') => {}
                _ => return false,
            }
            previous = *byte;
        });
        has_digit
    }

    /// The date that the operand spells in any order, as in `31/12/2026`.
    pub const fn day(&self) -> Option<Day> {
        Day::read(self.words)
    }

    /// Whether the operand is a literal, and so means the same inside a `where`.
    pub const fn is_literal(&self) -> bool {
        self.is_quoted() || self.spells_numbers()
    }
}

/// A constraint that has no solution.
pub struct Mistake<'w> {
    pub constraint: Constraint,
    pub left: Side<'w>,
    pub right: Side<'w>,
    pub wording: Wording<&'w [u8]>,
}

impl<'w> Mistake<'w> {
    pub const fn new(constraint: Constraint, left: Shape, right: Shape, wording: Wording<&'w [u8]>) -> Self {
        let left = Side { shape: left, kind: left.kind, words: wording.left, is_left: true, is_items: false };
        let right = Side { shape: right, kind: right.kind, words: wording.right, is_left: false, is_items: false };
        Self { constraint, left, right, wording }
    }

    pub const fn is(&self, flag: u8) -> bool {
        self.constraint.flags & flag != 0
    }
}

const CAPACITY: usize = 3000;
const LISTED_NAMES: usize = 20;

/// Text that is built in a constant.
#[derive(Clone, Copy)]
pub struct Message {
    bytes: [u8; CAPACITY],
    length: usize,
}

impl Message {
    pub const EMPTY: Self = Self { bytes: [0; CAPACITY], length: 0 };

    pub const fn text(&self) -> &str {
        match str::from_utf8(self.bytes.split_at(self.length).0) {
            Ok(text) => text,
            Err(_) => "the kinds of these values do not suit each other",
        }
    }

    /// Appends all of `text` or none, so that no character is cut.
    pub const fn push(&mut self, text: &[u8]) {
        if let Some((room, _)) = self.bytes.split_at_mut(self.length).1.split_at_mut_checked(text.len()) {
            room.copy_from_slice(text);
            self.length += text.len();
        }
    }

    /// Appends `template` with the next of `parts` for each `%`.
    pub const fn say(&mut self, template: &str, mut parts: &[&[u8]]) {
        each!(byte in template.as_bytes() => {
            match (*byte, parts) {
                (b'%', [part, others @ ..]) => {
                    self.push(part);
                    parts = others;
                }
                (byte, _) => self.push(&[byte]),
            }
        });
    }

    /// Appends a template about two operands.
    ///
    /// | Placeholder | Stands for |
    /// |---|---|
    /// | `{a}`, `{b}` | The operand's words |
    /// | `{A}`, `{B}` | Those in backquotes, with its kind |
    /// | `{F}`, `{K}`, `{N}` | As [`ErrorText`] says |
    /// | `{a=new}` | The whole expression, with `new` in the place of the operand |
    /// | `{o}`, `{i}`, `{j}` | What stands before the first dot of `a`, and what follows that in `a` and in `b` |
    /// | `{s}` | The operator |
    /// | `{u}` | The words of `a` without their quotes |
    /// | `{d}`, `{e}` | The date that `a` spells, and a clause with its other reading if it has one |
    /// | `{n}`, `{m}`, `{f}` | The name of the type of `a`, its members, and the first of them |
    pub const fn fill(&mut self, template: &str, a: Side<'_>, b: Side<'_>, wording: &Wording<&[u8]>) {
        let (mut rest, mut replaced) = (template.as_bytes(), a);
        while let [byte, after @ ..] = rest {
            rest = after;
            match (*byte, after) {
                (b'{', [letter, b'}', after @ ..]) => {
                    rest = after;
                    match (*letter, a.kind, b.kind) {
                        (b's', ..) => self.push(wording.middle),
                        (b'N', point!() | duration!(), _) | (b'N', _, point!() | duration!()) => {}
                        (b'N', number!(), number!()) => {}
                        (b'N', ..) => self.push(ErrorText::NUMERIC.as_bytes()),
                        (b'b' | b'B' | b'j' | b'F' | b'K', ..) => self.placeholder(*letter, b),
                        _ => self.placeholder(*letter, a),
                    }
                }
                (b'{', [letter, b'=', after @ ..]) => {
                    rest = after;
                    replaced = if *letter == b'b' { b } else { a };
                    self.push(wording.before);
                    if !replaced.is_left && !wording.middle.is_empty() {
                        self.say("%%", &[wording.left, wording.middle]);
                    }
                }
                (b'}', _) if replaced.is_left && !wording.middle.is_empty() => {
                    self.say("%%%", &[wording.middle, wording.right, wording.after]);
                }
                (b'}', _) => self.push(wording.after),
                (byte, _) => self.push(&[byte]),
            }
        }
    }

    const fn placeholder(&mut self, letter: u8, side: Side<'_>) {
        match letter {
            b'A' | b'B' => {
                self.say("`%`", &[side.words]);
                if !matches!(side.kind, KindId::Unknown) {
                    self.push(b" (");
                    self.kind(side.shape);
                    self.push(b")");
                }
            }
            b'F' => self.say("`%`", &[side.words]),
            b'K' => self.push(match side.kind {
                KindId::Text => b"text",
                KindId::Instant => b"an instant",
                KindId::Boolean => b"`true` or `false`",
                _ => b"an integer",
            }),
            b'u' => {
                each!(byte in side.words => {
                    if *byte != b'"' {
                        self.push(&[*byte]);
                    }
                });
            }
            b'd' | b'e' => match side.day() {
                Some(day) if letter == b'd' => self.push(&day.written()),
                Some(day) if day.is_ambiguous => self.say(", or with the month first `%`", &[&day.swapped().written()]),
                _ => {}
            },
            b'o' => self.push(first_name(side.words).0),
            b'i' | b'j' => self.push(first_name(side.words).1),
            b'n' => self.push(side.shape.layout.name.as_bytes()),
            b'm' => self.members(side.shape.layout),
            b'f' => self.push(match side.shape.layout.declared_from(0) {
                Some(first) if matches!(side.shape.innermost, KindId::Variant) => first.declared.as_bytes(),
                Some(first) => first.name.as_bytes(),
                None => b"name",
            }),
            _ => self.push(side.words),
        }
    }

    pub const fn kind(&mut self, shape: Shape) {
        let name = match (shape.kind, shape.item()) {
            (KindId::List, Some(item)) if !matches!(item.kind, KindId::Unknown) => {
                self.push(b"list of ");
                return self.kind(item);
            }
            (KindId::Record, _) if shape.layout.name.is_empty() => "tuple",
            (kind, _) => kind.row().noun,
        };
        self.say("%%", &[name.as_bytes(), shape.layout.name.as_bytes()]);
    }

    /// Appends the members' names in the order of declaration, as in "`a`, `b` and `c`".
    pub const fn members(&mut self, layout: &Layout) {
        let (mut next, mut count) = (layout.declared_from(0), 0);
        if next.is_none() {
            self.push(b"none");
        }
        while let Some(member) = next {
            next = layout.declared_from(member.index + 1);
            let template = match count {
                LISTED_NAMES => return self.push(b" and others"),
                0 => "`%`",
                _ if next.is_none() => " and `%`",
                _ => ", `%`",
            };
            self.say(template, &[member.name.as_bytes()]);
            count += 1;
        }
    }
}
