//! The hash that tells one version of a rule from another. The macro makes one for each program, and the runtime
//! combines those of programs inside programs.
//!
//! Users store fingerprints, so a change to how they are made belongs in the changelog.

use crate::hash::{mix, text_key};

/// Keeps a hash of zero from swallowing what is added to it. Any large number would do.
const OFFSET: u64 = 0x243F_6A88_85A3_08D3;

/// The hash of a rule, or of a part of one. It is the same on every machine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fingerprint(pub u64);

impl Fingerprint {
    /// The hash of a text.
    pub const fn of(text: &str) -> Self {
        Self(mix(text_key(text) ^ OFFSET))
    }

    /// Its text, with a consonant for each four bits. That spells no word, and no spreadsheet takes it for a number.
    pub fn letters(self) -> String {
        (0..16).rev().map(|place| char::from(b"bcdfghjkmnpqrstv"[(self.0 >> (4 * place) & 15) as usize])).collect()
    }

    /// The hash of this part followed by `next`.
    #[must_use]
    pub fn then(self, next: Self) -> Self {
        Self(mix(mix(self.0 ^ OFFSET) ^ next.0))
    }

    /// The hash of this part followed by `parts`, whose order counts.
    #[must_use]
    pub fn then_all(self, parts: impl IntoIterator<Item = Self>) -> Self {
        parts.into_iter().fold(self, Self::then)
    }

    /// The hash of this part followed by `parts`, whose order does not count.
    #[must_use]
    pub fn then_set(self, parts: impl IntoIterator<Item = Self>) -> Self {
        self.then(Self(parts.into_iter().fold(0, |sum, part| sum.wrapping_add(part.0))))
    }
}

impl From<bool> for Fingerprint {
    fn from(is_set: bool) -> Self {
        Self(is_set.into())
    }
}
