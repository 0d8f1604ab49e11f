//! Comparing text under Unicode's full case folding.
//!
//! The crate unicase compares whole texts. To search within a text it would have to fold into a new `String`, so the
//! searches that must not allocate take their characters from [`folded`], which a test checks against unicase.

use std::hash::Hash;

use unicase::UniCase;

/// To search for more characters than this, `contains` allocates a folded copy of the text.
const LONGEST_IN_PLACE: usize = 64;

#[inline]
pub(super) fn equal(left: &str, right: &str) -> bool {
    UniCase::new(left) == UniCase::new(right)
}

/// Hashes alike for texts that are [`equal`].
#[inline]
pub(super) fn hashable(text: &str) -> impl Hash {
    UniCase::unicode(text)
}

/// The characters of `text`, changed so that two texts give the same ones if they fold alike.
///
/// Converting to lower, upper and then lower case joins `ß` with `SS` and `ς` with `σ`, as folding does. It would
/// also join the dotless `ı` with `i`, which folding keeps apart.
pub(crate) fn folded(text: &str) -> impl DoubleEndedIterator<Item = char> {
    text.chars().flat_map(|character| {
        let (mut letters, mut length) = ([character.to_ascii_lowercase(); 3], 1);
        if !character.is_ascii() && character != 'ı' {
            let round_trip = character.to_lowercase().flat_map(char::to_uppercase).flat_map(char::to_lowercase);
            length = letters.iter_mut().zip(round_trip).map(|(letter, folded)| *letter = folded).count();
        }
        letters.into_iter().take(length)
    })
}

fn begins(mut text: impl Iterator<Item = char>, mut prefix: impl Iterator<Item = char>) -> bool {
    prefix.all(|wanted| text.next() == Some(wanted))
}

pub(super) fn starts_with(text: &str, prefix: &str) -> bool {
    begins(folded(text), folded(prefix))
}

pub(super) fn ends_with(text: &str, suffix: &str) -> bool {
    begins(folded(text).rev(), folded(suffix).rev())
}

pub(super) fn contains(text: &str, part: &str) -> bool {
    let (mut letters, mut wanted) = (folded(part), ['\0'; LONGEST_IN_PLACE]);
    let length = wanted.iter_mut().zip(&mut letters).map(|(slot, letter)| *slot = letter).count();
    if letters.next().is_some() {
        return UniCase::new(text).to_folded_case().contains(&UniCase::new(part).to_folded_case());
    }
    if length == 0 {
        return true;
    }
    if text.is_ascii() {
        let letters = text.bytes().map(|byte| char::from(byte.to_ascii_lowercase()));
        occurs(&wanted[..length], letters)
    } else {
        occurs(&wanted[..length], folded(text))
    }
}

/// Knuth, Morris and Pratt's search, which reads each character once. `wanted` is not empty.
fn occurs(wanted: &[char], mut text: impl Iterator<Item = char>) -> bool {
    // `fallback[n]` is how many of `n` matched characters still match when the search restarts further on.
    let mut fallback = [0_u8; LONGEST_IN_PLACE + 1];
    let advance = |fallback: &[u8], mut matched: u8, letter: char| {
        while matched > 0 && wanted[usize::from(matched)] != letter {
            matched = fallback[usize::from(matched)];
        }
        matched + u8::from(wanted[usize::from(matched)] == letter)
    };
    for (index, letter) in wanted.iter().enumerate().skip(1) {
        fallback[index + 1] = advance(&fallback, fallback[index], *letter);
    }
    let mut matched = 0;
    text.any(|letter| {
        matched = advance(&fallback, matched, letter);
        usize::from(matched) == wanted.len()
    })
}

#[cfg(test)]
mod tests {
    use unicase::UniCase;

    #[test]
    fn agrees_with_unicode_case_folding() {
        // The first two planes hold every cased letter that both Unicode versions are sure to know.
        for character in ('\0'..='\u{1FFFF}').filter(|c| c.is_lowercase() || c.is_uppercase()) {
            let text = character.to_string();
            let reference = UniCase::unicode(&text).to_folded_case();
            let ours: String = super::folded(&text).collect();
            assert!(super::equal(&text, &reference), "{character:?} must equal {reference:?}");
            assert_eq!(UniCase::unicode(&ours), UniCase::unicode(&text), "{character:?} must not become {ours:?}");
        }
    }
}
