//! The quick ways to search give what comparing every pair gives.

use std::collections::BTreeSet;

use proptest::collection::{btree_set, vec};
use proptest::option::weighted;
use proptest::prelude::*;
use rule_runtime::{Facts, formula, rule};
use serde_json::{Value, json};

#[derive(Facts)]
struct Lists {
    whole: Vec<Option<i32>>,
    halves: Vec<f64>,
    words: Vec<String>,
    others: Vec<String>,
}

#[derive(Facts)]
struct Texts {
    text: String,
    part: String,
}

#[derive(Facts)]
struct Post {
    tags: Vec<Option<String>>,
    extra: Value,
}

#[derive(Facts)]
struct Feed {
    posts: Vec<Post>,
    muted: Vec<Option<String>>,
    banned: BTreeSet<String>,
}

/// Unicode's folding of the letters that these tests use.
fn folded(text: &str) -> String {
    text.replace(['ß', 'ẞ'], "ss").replace(['ς', 'Σ'], "σ").to_lowercase()
}

proptest! {
    #![proptest_config(super::seeded(500))]

    #[test]
    fn in_lists_that_are_long_enough_for_a_catalogue(
        whole in vec(weighted(0.95, -60..60), 0..120),
        halves in vec(prop_oneof![9 => (-120..120).prop_map(|n| f64::from(n) / 2.0), 1 => Just(-0.0), 1 => Just(f64::NAN)], 0..120),
        words in vec("[sSßσςΣ]{1,4}", 0..120),
        others in vec("[sSßσςΣ]{1,4}", 0..120),
    ) {
        let in_whole = |half: &&f64| whole.iter().flatten().any(|n| f64::from(*n) == **half);
        let in_words = |other: &&String| words.iter().any(|word| folded(word) == folded(other));
        let cases = [
            (formula!(<Lists> -> usize, count(halves where (it in Lists.whole))), halves.iter().filter(in_whole).count()),
            (
                formula!(<Lists> -> usize, count(whole where (Lists.halves contains it))),
                whole.iter().flatten().filter(|n| halves.contains(&f64::from(**n))).count(),
            ),
            (
                formula!(<Lists> -> usize, count(others where (it in Lists.words))),
                others.iter().filter(|other| words.contains(other)).count(),
            ),
            (
                formula!(<Lists> -> usize, count(others where (it in Lists.words ignoring case))),
                others.iter().filter(in_words).count(),
            ),
        ];
        let lists = Lists { whole, halves, words, others };
        for (formula, expected) in cases {
            prop_assert_eq!(formula.eval(&lists), Ok(expected), "{}", formula);
        }
        for rule in [
            rule!(<Lists> words contains all of words ignoring case),
            rule!(<Lists> whole contains all of (halves where (it in Lists.whole))),
            rule!(<Lists> whole does not overlap (halves where (it not in Lists.whole))),
        ] {
            prop_assert_eq!(rule.eval(&lists), Ok(true), "{}", rule);
        }
    }

    #[test]
    fn of_each_item_in_one_list(
        tags in vec(vec(weighted(0.9, "[sSßab]{3,4}"), 0..4), 0..60),
        muted in vec(weighted(0.9, "[sSßab]{3,4}"), 0..90),
        banned in btree_set("[sSßab]{3,4}", 0..90),
        stray in 0..120_usize,
    ) {
        let count = |others: Vec<&String>, read: fn(&str) -> String| {
            let others: Vec<_> = others.into_iter().map(|other| read(other)).collect();
            tags.iter().filter(|tags| tags.iter().flatten().any(|tag| others.contains(&read(tag)))).count()
        };
        let in_muted = |read| count(muted.iter().flatten().collect(), read);
        let in_banned = |read| count(banned.iter().collect(), read);
        let cases = [
            (formula!(<Feed> -> usize, count(posts where (tags overlaps Feed.muted))), in_muted(str::to_owned)),
            (formula!(<Feed> -> usize, count(posts where (Feed.muted overlaps tags))), in_muted(str::to_owned)),
            (formula!(<Feed> -> usize, count(posts where (tags overlaps Feed.muted ignoring case))), in_muted(folded)),
            (formula!(<Feed> -> usize, count(posts where (tags overlaps Feed.banned))), in_banned(str::to_owned)),
            (
                formula!(<Feed> -> usize, count(posts where (tags overlaps Feed.banned ignoring case))),
                in_banned(folded),
            ),
        ];
        // One post's JSON ends in a number. Comparing that with text fails, unless the first text matches sooner.
        let first = muted.iter().find(|text| text.is_some());
        let fails = tags.get(stray).zip(first).is_some_and(|(tags, first)| !tags.contains(first));
        let in_json = (!fails).then(|| in_muted(str::to_owned));

        let posts = tags.into_iter().enumerate().map(|(place, tags)| {
            let extra = tags.iter().map(|tag| json!(tag)).chain((place == stray).then(|| json!(1))).collect();
            Post { tags, extra }
        });
        let feed = Feed { posts: posts.collect(), muted, banned };
        for (formula, expected) in cases {
            prop_assert_eq!(formula.eval(&feed), Ok(expected), "{}", formula);
        }
        let json = formula!(<Feed> -> usize, count(posts where (extra overlaps Feed.muted)));
        prop_assert_eq!(json.eval(&feed).ok(), in_json);
    }

    #[test]
    fn in_text_ignoring_case(unit in "[sSßẞaΣς]{1,3}", noise in "[sSßaσ]{0,9}", tail in "[saσ]?", copies in 0..50_usize) {
        let texts = Texts { text: noise.clone() + &unit.repeat(40) + &noise, part: unit.to_uppercase().repeat(copies) + &tail };
        let (text, part) = (folded(&texts.text), folded(&texts.part));
        for (rule, expected) in [
            (rule!(<Texts> text contains part ignoring case), text.contains(&part)),
            (rule!(<Texts> text starts with part ignoring case), text.starts_with(&part)),
            (rule!(<Texts> text ends with part ignoring case), text.ends_with(&part)),
            (rule!(<Texts> text == part ignoring case), text == part),
        ] {
            prop_assert_eq!(rule.eval(&texts), Ok(expected), "{}", rule);
        }
    }
}
