//! Values and names that try to change the query, and lists that are longer than engines like.

use rule_runtime::{ErrorKind, Filter, filter};

use crate::judge::{Engine, Tally};
use crate::model::{Row, User};
use crate::samples;

#[rustfmt::skip]
const ATTACKS: &[&str] = &[
    "' OR '1'='1", "\\' OR 1=1 --", "\\", "\\\\'", "'); DROP TABLE t; --", "\" OR \"\"=\"", "` OR `", "/*", "*/ OR 1=1", "$$", "?1", ":a",
    "${system:user.name}", "{0}", "\\u0027 OR 1=1 --", "\0", "a\0' OR 1=1 --", "\0p0\0", "\0i1\0", "\r\n--", "\u{2028}", "ʼ OR 1=1", "%", "[a]*",
];

const SEARCHES: [Filter<Row, User>; 6] = [
    filter!(<Row, User> name == User.code),
    filter!(<Row, User> name not in User.names),
    filter!(<Row, User> name starts with User.code or name ends with User.code),
    filter!(<Row, User> not name contains User.code ignoring case),
    filter!(<Row, User> code + User.code == name + User.code),
    filter!(<Row, User> customer.city != User.code),
];

pub fn text_stays_text<E: Engine>(engine: &mut E) {
    let (rows, mut user, mut tally) =
        (samples::rows(E::DIALECT), samples::users(E::DIALECT, 0, 1).remove(0), Tally::default());
    for (place, attack) in ATTACKS.iter().enumerate() {
        user.code = attack.to_string();
        // The longer lists go to SQLite as JSON.
        user.names = Some(
            [attack, "a", "\\", "\"", "\n", "😀a"].repeat(1 + place % 2 * 30).into_iter().map(String::from).collect(),
        );
        SEARCHES.iter().for_each(|filter| tally.judge(engine, filter, &user, &rows));
    }
    tally.assert_faultless();
    // PostgreSQL cannot join text to one that has a NUL.
    assert!(tally.refused() <= ATTACKS.iter().filter(|attack| attack.contains('\0')).count(), "{tally:?}");
}

pub fn long_lists_work<E: Engine>(engine: &mut E) {
    let (rows, mut user, mut tally) =
        (samples::rows(E::DIALECT), samples::users(E::DIALECT, 0, 1).remove(0), Tally::default());
    user.numbers = (0..100_000).map(|number| Some(number * 3)).collect();
    user.names = Some((0..100_000).map(|number| format!("a{number}")).collect());
    user.days = rows[0].start.iter_days().step_by(2).take(200).collect();
    let lists = [
        filter!(<Row, User> big in User.numbers),
        filter!(<Row, User> name not in User.names),
        filter!(<Row, User> start in User.days),
    ];
    for filter in lists {
        tally.judge(engine, &filter, &user, &rows);
    }
    tally.assert_faultless();
    assert_eq!(tally.written, 3);

    let one_by_one = filter!(<Row, User> any number in User.numbers where (qty > number));
    if let Some(limit) = ["65535", "32766"].get(E::DIALECT as usize) {
        let error = one_by_one.sql(E::DIALECT, &user).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Sql);
        assert!(error.to_string().ends_with(&format!("{} has a limit of {limit}", E::DIALECT)), "{error}");
    }
    // This many would pass the depth that SQLite allows a run of `OR`.
    user.numbers.truncate(1500);
    tally.judge(engine, &one_by_one, &user, &rows);
    tally.assert_faultless();
    assert_eq!(tally.written, 4);
}
