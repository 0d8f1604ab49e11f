//! Comparing text under Unicode's full case folding, without allocating.

/// The characters of `text`, changed so that two texts give the same ones if they fold alike.
///
/// Going down, up and down again joins `ß` with `SS` and `ς` with `σ`, as folding does. It would
/// also join the dotless `ı` with `i`, which folding keeps apart.
fn folded(text: &str) -> impl DoubleEndedIterator<Item = char> + Clone {
    text.chars().flat_map(|character| {
        let round_trip = character.to_lowercase().flat_map(char::to_uppercase).flat_map(char::to_lowercase);
        round_trip.map(move |folded| if character == 'ı' { character } else { folded })
    })
}

fn begins(mut text: impl Iterator<Item = char>, mut prefix: impl Iterator<Item = char>) -> bool {
    prefix.all(|wanted| text.next() == Some(wanted))
}

#[inline]
pub(super) fn equal(left: &str, right: &str) -> bool {
    if left.is_ascii() && right.is_ascii() { left.eq_ignore_ascii_case(right) } else { folded(left).eq(folded(right)) }
}

pub(super) fn starts_with(text: &str, prefix: &str) -> bool {
    begins(folded(text), folded(prefix))
}

pub(super) fn ends_with(text: &str, suffix: &str) -> bool {
    begins(folded(text).rev(), folded(suffix).rev())
}

pub(super) fn contains(text: &str, part: &str) -> bool {
    if text.is_ascii() && part.is_ascii() {
        return part.is_empty()
            || text.as_bytes().windows(part.len()).any(|window| window.eq_ignore_ascii_case(part.as_bytes()));
    }
    let mut rest = folded(text);
    while !begins(rest.clone(), folded(part)) {
        if rest.next().is_none() {
            return false;
        }
    }
    true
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
