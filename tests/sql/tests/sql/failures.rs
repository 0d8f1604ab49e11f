//! Filters that fail for some rows, in each place where SQL would make an answer of the null that it has for them.

use rule_runtime::{Filter, filter};

use crate::judge::{Engine, Tally, Values};
use crate::model::{Customer, Row, User};
use crate::samples;

const DIVIDED: Filter<Customer> = filter!(<Customer> 6 / age > 1 or city is not null);

const FAILING: [Filter<Row, User>; 21] = [
    filter!(<Row, User> qty / small > 1 or open),
    filter!(<Row, User> not (qty % small > 0 and open) or User.admin),
    filter!(<Row, User> flag or qty / small > 1 or open or ratio / other > 0 or count > 0),
    filter!(<Row, User> not (flag and qty / small > 1 and open and User.admin)),
    filter!(<Row, User> ((qty / small) ?? 1) > 0 and (big ?? 1 / other ?? 2 / count) is not null),
    filter!(<Row, User> (ratio / share) is null or (small ^ -1) is null),
    filter!(<Row, User> (if flag then qty / small else other / count) is null),
    filter!(<Row, User> (if 1 / count > 0 then qty else null) is null),
    filter!(<Row, User> (30d / (due - start)) is null),
    filter!(<Row, User> 1 in [count, 1 / small]),
    filter!(<Row, User> ["!=", ["/", "$qty", "$small"], 1]),
    filter!(<Row, User> customer satisfies {DIVIDED} or open),
    filter!(<Row, User> none number in [0, 1, 2] where (number > 0 and 1 / (count - number) > 1)),
    filter!(<Row, User> toInteger(sqrt(min(ratio, 4))) is null),
    filter!(<Row, User> start + abs(small months + 3d) > start - 1y),
    filter!(<Row, User> start + (seen - sent) > start - 1y),
    filter!(<Row, user: User> (if not (qty / small > 1 and user.admin) then big else {1 / u8::from(user.admin)}) > 0),
    filter!(<Row, User> any day in User.days where (7d / (start - day) != 0)),
    filter!(<Row, User> not all day in User.days where (((7d / (start - day)) ?? -9) > 0)),
    filter!(<Row, User> flag or 1 / (User.big - User.big) > 1 or open),
    filter!(<Row, User> (qty ?? 1 / (User.big - User.big)) is null or open),
];

pub fn no_failing_row_is_selected<E: Engine>(engine: &mut E) {
    let (rows, mut user, mut tally) =
        (samples::rows(E::DIALECT), samples::users(E::DIALECT, 0, 1).remove(0), Tally::default());
    // In a hash set, an item that decides wins over one that fails.
    user.days = rows.iter().take(4).map(|row| row.start).collect();
    for (place, filter) in FAILING.iter().enumerate() {
        user.admin = place % 4 == 1;
        tally.judge(engine, filter, &user, &rows);
    }
    tally.assert_faultless();
    no_order_of_a_list_is_assumed(engine, &user, &rows);
    // SQLite has no `sqrt`.
    assert!(tally.written >= FAILING.len() - 1 && tally.failed_rows > 10 * FAILING.len(), "{tally:?}");
}

/// Whether `eval` reaches an item that fails depends on the order in which the list was loaded.
fn no_order_of_a_list_is_assumed<E: Engine>(engine: &mut E, user: &User, rows: &[Row]) {
    let filter = filter!(<Row, User> any share in shares where (6 / share.level > 1));
    let holds_in_any_order = |row: &&Row| {
        let mut row = (*row).clone();
        row.shares.sort_by_key(|share| share.level != Some(0));
        filter.eval(&row, user) == Ok(true)
    };
    let wanted = Vec::from_iter(rows.iter().filter(holds_in_any_order).map(|row| row.id));
    let sql = filter.sql(E::DIALECT, user).unwrap().on_table("t");
    let mut ids = engine.select(&sql, Values::Bound, rows.len() as i64).unwrap();
    ids.sort_unstable();
    assert_eq!(ids, wanted);
    assert!(rows.iter().filter(|row| filter.eval(row, user) == Ok(true)).count() > wanted.len());
}
