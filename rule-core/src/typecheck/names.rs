//! Finding the name that was meant. The standard library's text functions do not run in a constant.

use super::shape::{Layout, Member};
use crate::language::KindId;

/// rustc limits a constant's work, so names are cut to this length, and only a type's first members are compared.
const LONGEST_NAME: usize = 40;
const MOST_COMPARED: usize = 400;

/// Goes through a slice, as `for` cannot in a constant.
macro_rules! each {
    ($item:pat in $slice:expr => $body:block) => {
        let mut rest = $slice;
        while let [$item, others @ ..] = rest {
            rest = others;
            $body
        }
    };
}
pub(super) use each;

pub(super) const fn same(left: &[u8], right: &[u8]) -> bool {
    left.len() == right.len() && starts_with(left, right)
}

pub(super) const fn starts_with(mut text: &[u8], mut start: &[u8]) -> bool {
    while let ([found, text_rest @ ..], [wanted, start_rest @ ..]) = (text, start)
        && *found == *wanted
    {
        (text, start) = (text_rest, start_rest);
    }
    start.is_empty()
}

pub(super) const fn contains(mut text: &[u8], part: &[u8]) -> bool {
    while let [_, rest @ ..] = text
        && !starts_with(text, part)
    {
        text = rest;
    }
    !text.is_empty()
}

/// The name that `text` starts with, and what follows it.
pub(super) const fn first_name(text: &[u8]) -> (&[u8], &[u8]) {
    let mut length = 0;
    while length < text.len() && matches!(text[length], b'_' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | 0x80..) {
        length += 1;
    }
    text.split_at(length)
}

/// A name's letters and digits in lower case, so that `due_date` and `DueDate` compare equal.
struct Letters {
    bytes: [u8; LONGEST_NAME],
    length: usize,
}

impl Letters {
    const fn of(name: &[u8]) -> Self {
        let mut letters = Self { bytes: [0; LONGEST_NAME], length: 0 };
        each!(byte in name => {
            if letters.length < LONGEST_NAME && matches!(byte, b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | 0x80..) {
                letters.bytes[letters.length] = if *byte < 0x80 { *byte | 0x20 } else { *byte };
                letters.length += 1;
            }
        });
        letters
    }

    const fn as_slice(&self) -> &[u8] {
        self.bytes.split_at(self.length).0
    }
}

/// How many letters must be added, dropped, changed or swapped. Past `limit`, the result is just some greater number.
pub(super) const fn distance(from: &[u8], to: &[u8], limit: usize) -> usize {
    match (from, to) {
        _ if from.len().abs_diff(to.len()) > limit => limit + 1,
        ([], rest) | (rest, []) => rest.len(),
        ([a, from @ ..], [b, to @ ..]) if *a == *b => distance(from, to, limit),
        _ if limit == 0 => 1,
        ([a, from_rest @ ..], [b, to_rest @ ..]) => {
            let mut least = match (from_rest, to_rest) {
                ([c, from @ ..], [d, to @ ..]) if *a == *d && *b == *c => distance(from, to, limit - 1),
                _ => limit,
            };
            let changed_dropped_added = [(from_rest, to_rest), (from_rest, to), (from, to_rest)];
            each!((from, to) in changed_dropped_added.as_slice() => {
                let rest = distance(from, to, limit - 1);
                least = if rest < least { rest } else { least };
            });
            1 + least
        }
    }
}

/// Whether `short` is `long` with letters left out, as `qty` is `quantity`.
const fn abbreviates(mut short: &[u8], long: &[u8]) -> bool {
    let starts_alike = matches!((short, long), ([a, _, _, ..], [b, ..]) if *a == *b);
    each!(letter in long => {
        if let [first, rest @ ..] = short && *first == *letter {
            short = rest;
        }
    });
    starts_alike && short.is_empty()
}

impl Layout {
    const fn compared(&self) -> &'static [Member] {
        if self.members.len() > MOST_COMPARED { self.members.split_at(MOST_COMPARED).0 } else { self.members }
    }

    /// The member that rules call `name`.
    pub(super) const fn named(&self, name: &[u8]) -> Option<&'static Member> {
        let wanted = Letters::of(name);
        each!(member in self.compared() => {
            if member.is_visible() && same(Letters::of(member.name.as_bytes()).as_slice(), wanted.as_slice()) {
                return Some(member);
            }
        });
        None
    }

    /// The renamed member that Rust calls `name`.
    pub(super) const fn renamed(&self, name: &[u8]) -> Option<&'static Member> {
        let wanted = Letters::of(name);
        each!(member in self.compared() => {
            let is_renamed = member.is_visible() && !same(member.name.as_bytes(), member.declared.as_bytes());
            if is_renamed && same(Letters::of(member.declared.as_bytes()).as_slice(), wanted.as_slice()) {
                return Some(member);
            }
        });
        None
    }

    /// The member that `name` is most likely a misspelling of, or failing that a shorter form of.
    pub(super) const fn nearest(&self, name: &[u8]) -> Option<&'static Member> {
        let written = Letters::of(name);
        let (written, limit) = (written.as_slice(), if written.length < 5 { 1 } else { 2 });
        let (mut best, mut least) = (None, usize::MAX);
        each!(member in self.compared() => {
            let letters = Letters::of(member.name.as_bytes());
            let score = match distance(written, letters.as_slice(), limit) {
                slips if slips <= limit && 2 * slips < written.len() => slips,
                _ if abbreviates(written, letters.as_slice()) => letters.length,
                _ => usize::MAX,
            };
            if score < least && member.is_visible() {
                (best, least) = (Some(member), score);
            }
        });
        best
    }

    /// The first visible member that is declared at `index` or later.
    pub(super) const fn declared_from(&self, index: usize) -> Option<&'static Member> {
        let mut first: Option<&Member> = None;
        each!(member in self.members => {
            let is_earlier = !matches!(first, Some(first) if first.index < member.index);
            if member.index >= index && is_earlier && member.is_visible() {
                first = Some(member);
            }
        });
        first
    }

    /// The field that holds a struct with the field `key`.
    pub(super) const fn owner_of(&self, key: u64) -> Option<&'static Member> {
        each!(member in self.compared() => {
            if let (KindId::Record, Some(inner)) = (member.shape.innermost, member.shape.layout.find(key))
                && inner.is_visible()
            {
                return Some(member);
            }
        });
        None
    }
}

impl Member {
    pub(super) const fn is_visible(&self) -> bool {
        !matches!(self.shape.kind, KindId::Absent)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_slip_counts_once() {
        for (from, to, slips) in
            [("total", "total", 0), ("totl", "total", 1), ("emial", "email", 1), ("tear", "tier", 2), ("", "ab", 2)]
        {
            assert_eq!(distance(from.as_bytes(), to.as_bytes(), 2), slips, "{from}");
            assert_eq!(distance(to.as_bytes(), from.as_bytes(), 2), slips, "{from}");
        }
        assert!(distance(b"amount", b"count", 1) > 1 && distance(b"abcd", b"wxyz", 2) > 2);
    }
}
