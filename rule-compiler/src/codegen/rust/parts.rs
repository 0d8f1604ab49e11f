//! Splits long code into functions, because the optimizer's time grows faster than a function does.

use proc_macro2::TokenStream;

use super::{Emitter, local};
use crate::input::MAX_SUBJECTS;
use crate::lower::size::LARGEST_PART;

/// The size in nodes that a call to a split-off function counts as.
pub const CALL_SIZE: usize = 5;
/// The most steps of a chain in one function.
const STEPS_PER_FUNCTION: usize = 16;

/// The code of a condition, and its size in nodes.
pub type Piece = (TokenStream, usize);

fn total(pieces: &[Piece]) -> usize {
    pieces.iter().map(|piece| piece.1).sum()
}

/// The pieces in order, in groups of at most `largest` nodes. A larger piece is a group of its own.
pub fn grouped(pieces: Vec<Piece>, largest: usize) -> Vec<Vec<Piece>> {
    let mut groups: Vec<Vec<Piece>> = Vec::new();
    for piece in pieces {
        match groups.last_mut().filter(|group| total(group) + piece.1 <= largest) {
            Some(group) => group.push(piece),
            None => groups.push(vec![piece]),
        }
    }
    groups
}

/// Fewer pieces, which fit in one function. `call` gives the code that runs a group in a function of its own.
pub fn in_parts(mut pieces: Vec<Piece>, call: impl Fn(&[Piece]) -> TokenStream) -> Vec<Piece> {
    while total(&pieces) > LARGEST_PART {
        pieces = grouped(pieces, LARGEST_PART).iter().map(|group| (call(group), CALL_SIZE)).collect();
    }
    pieces
}

impl Emitter<'_> {
    /// Puts `body` in a function of its own.
    pub fn part(&self, body: &TokenStream) -> TokenStream {
        if self.is_fallback {
            return code!(cx.aside(#[inline(always)] |cx| #body));
        }
        // Through a reference from outside, the optimizer would not see that a table of fields is a constant.
        let subjects = (0..MAX_SUBJECTS).filter(|index| self.subjects_read[*index]);
        let (fields, facts): (Vec<_>, Vec<_>) =
            subjects.map(|index| (local("fields", index), local("facts", index))).unzip();
        code!(cx.part(#[inline(always)] |cx| { #(let #fields = #facts.fields();)* #body }))
    }
}

/// `first`, and then each step in turn, which finds the result so far in `value`.
pub fn chain(first: TokenStream, steps: &[TokenStream]) -> TokenStream {
    match steps {
        [] => first,
        _ if steps.len() > STEPS_PER_FUNCTION => {
            let blocks = steps.chunks(STEPS_PER_FUNCTION).map(|block| chain(code!(value), block));
            let blocks: Vec<_> = blocks.map(|block| code!(cx.part(#[inline(always)] |cx| #block))).collect();
            chain(first, &blocks)
        }
        [most @ .., last] => code!({ let value = #first; #(let value = #most;)* #last }),
    }
}
