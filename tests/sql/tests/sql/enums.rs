//! What a column is taken to hold for each variant. `drivers` holds these forms to what sqlx and serde really write.

use rule_runtime::{Dialect, Facts, filter};

#[test]
fn stored_names_a_case() {
    macro_rules! stored {
        ($($form:literal: $written:literal,)+) => {$({
            #[derive(Facts)]
            #[rule(stored = $form)]
            enum State { InReview, HTTPGone, #[rule(column = "x")] Other }
            #[derive(Facts)]
            struct Post { state: State }
            let sql = filter!(<Post> state in [State::InReview, State::HTTPGone, State::Other]).sql(Dialect::Sqlite);
            assert_eq!(sql.unwrap().to_string(), concat!("`state` IN (", $written, ", 'x')"));
        })+};
    }
    stored! {
        "as_declared": "'InReview', 'HTTPGone'",
        "snake_case": "'in_review', 'h_t_t_p_gone'",
        "SCREAMING-KEBAB-CASE": "'IN-REVIEW', 'H-T-T-P-GONE'",
        "camelCase": "'inReview', 'hTTPGone'",
    }
}

const BASE: i8 = 4;

#[derive(Facts)]
#[rule(ordered, stored = "discriminant")]
#[repr(i8)]
#[expect(dead_code, reason = "a row is only a type here")]
enum Level {
    Lowest = -BASE,
    Low,
    High(u8) = BASE << 1,
    Highest = Self::TOP,
}

impl Level {
    const TOP: i8 = 100;
}

#[derive(Facts)]
enum Side {
    #[rule(column = "L")]
    Left,
    #[rule(column = "R")]
    Right,
}

#[derive(Facts)]
struct Wrapped(Option<Side>);

/// It says nothing of how it is stored.
#[derive(Facts)]
enum Mood {
    Calm,
}

#[derive(Facts)]
struct Entry<T> {
    level: Level,
    side: Wrapped,
    mood: Option<Mood>,
    extra: T,
}

#[test]
fn the_form_is_found_inside_other_types() {
    let sql = filter!(<Entry<Level>> level > "lowest" and side != Side::Left and extra == "lowest");
    assert_eq!(
        sql.sql(Dialect::Sqlite).unwrap().to_string(),
        "`level` IN (-3, 8, 100) AND `side` <> 'L' AND `extra` = -4"
    );
}

#[test]
fn an_enum_needs_no_form_if_no_column_of_it_is_read() {
    #[derive(Facts)]
    struct Reader {
        mood: Mood,
    }
    let filter = filter!(<Entry<u8>, Reader> mood is null and Reader.mood == "calm");
    assert_eq!(filter.sql(Dialect::Sqlite, &Reader { mood: Mood::Calm }).unwrap().to_string(), "`mood` IS NULL");
}

#[test]
fn sqlx_names_the_columns_of_a_row() {
    #[derive(Facts)]
    #[sqlx(transparent)]
    struct Id {
        value: i64,
    }
    #[derive(Facts)]
    #[sqlx(rename_all = "camelCase")]
    struct Post {
        author_id: Option<Id>,
        #[sqlx(default, rename = "hidden")]
        is_hidden: bool,
        #[sqlx(rename = "ignored")]
        #[rule(column = "pinned")]
        is_pinned: bool,
        #[sqlx(skip)]
        is_read: bool,
    }
    let sql = filter!(<Post> (author_id is null or author_id.value > 1) and is_hidden and is_pinned);
    assert_eq!(
        sql.sql(Dialect::Sqlite).unwrap().to_string(),
        "(`authorId` IS NULL OR `authorId` > 1) AND `hidden` AND `pinned`"
    );
    assert!(filter!(<Post> is_read).sql(Dialect::Sqlite).unwrap_err().to_string().contains("`#[sqlx(skip)]`"));
}
