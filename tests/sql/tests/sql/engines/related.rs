//! The statements that load the tables which the sample rows are joined to.

use std::collections::BTreeMap;
use std::fmt::Display;

use rule_runtime::Dialect::{self, Postgres, Spark, Sqlite};

use crate::model::{Row, Stage};

/// Each table's name and columns. A type that differs is given for PostgreSQL, SQLite and Spark.
const TABLES: [(&str, &str); 6] = [
    (
        "shares",
        "row_id BIGINT, user INT, level SMALLINT, price NUMERIC(14,2), ratio FLOAT8|REAL|DOUBLE, due DATE|TEXT|DATE, \
         seen TIMESTAMPTZ|TEXT|TIMESTAMP, stage TEXT|TEXT|STRING, marks BIGINT[]|TEXT|ARRAY<BIGINT>, team_id BIGINT",
    ),
    ("teams", "id BIGINT, name TEXT|TEXT|STRING"),
    ("members", "team_id BIGINT, user INT"),
    ("tags", "row_id BIGINT, open BOOLEAN, name TEXT|TEXT|STRING"),
    ("folders", "id BIGINT, owner INT, name TEXT|TEXT|STRING, public BOOLEAN, parent_id BIGINT"),
    ("t1", "folder id BIGINT, name TEXT|TEXT|STRING, rank INT"),
];

fn plain(value: Option<impl Display>) -> String {
    value.map_or("NULL".into(), |value| value.to_string())
}

fn quoted(dialect: Dialect, value: Option<impl Display>) -> String {
    let escaped = |text: String| match dialect {
        Spark => text.replace('\\', r"\\").replace('\'', r"\'"),
        _ => text.replace('\'', "''"),
    };
    plain(value.map(|value| format!("'{}'", escaped(value.to_string()))))
}

/// A list of numbers as JSON.
pub fn json(items: impl IntoIterator<Item = Option<i64>>) -> String {
    format!("[{}]", Vec::from_iter(items.into_iter().map(plain)).join(", ").to_lowercase())
}

/// The rows of each table, by a key that keeps a team or a folder from being there twice.
fn contents(dialect: Dialect, rows: &[Row]) -> BTreeMap<(&'static str, i64, usize), Vec<String>> {
    let (mut all, text) = (BTreeMap::new(), |text: Option<&str>| quoted(dialect, text));
    for row in rows {
        for (place, share) in row.shares.iter().enumerate() {
            let marks = share.marks.as_ref().map(|marks| json(marks.iter().copied().map(Some)));
            let marks = match dialect {
                Postgres => text(marks.map(|json| json.replace('[', "{").replace(']', "}")).as_deref()),
                Sqlite => text(marks.as_deref().or((place > 0).then_some("null"))),
                _ => format!("from_json({}, 'ARRAY<BIGINT>')", text(marks.as_deref())),
            };
            let ratio = quoted(dialect, share.ratio);
            let seen = quoted(
                dialect,
                share.seen.map(|at| super::spelt(at, if dialect == Sqlite { place as i64 } else { 1 })),
            );
            let [id, user, level] = [Some(row.id), Some(share.user.into()), share.level.map(i64::from)].map(plain);
            let (due, stage) = (quoted(dialect, share.due), text(share.stage.map(Stage::stored)));
            let team = plain(share.team.as_ref().map(|team| team.id));
            all.insert(
                ("shares", row.id, place),
                vec![id, user, level, plain(share.price), ratio, due, seen, stage, marks, team],
            );
        }
        for team in row.shares.iter().flat_map(|share| &share.team) {
            all.insert(("teams", team.id, 0), vec![team.id.to_string(), text(team.name.as_deref())]);
            for (place, member) in team.members.iter().enumerate() {
                all.insert(("members", team.id, place), vec![team.id.to_string(), plain(*member)]);
            }
        }
        // The last tag is not the row's, by the second column of the join.
        let tags = row.tags.iter().map(|tag| (row.open, tag.as_deref())).chain([(!row.open, Some("a"))]);
        for (place, (open, tag)) in tags.enumerate() {
            all.insert(("tags", row.id, place), vec![row.id.to_string(), open.to_string(), text(tag)]);
        }
        for folder in std::iter::successors(row.folder.as_ref(), |folder| folder.parent.as_deref()) {
            let (id, parent) = (folder.id.to_string(), plain(folder.parent.as_ref().map(|parent| parent.id)));
            for (place, label) in folder.labels.iter().enumerate() {
                all.insert(("t1", folder.id, place), vec![id.clone(), text(Some(&label.name)), label.rank.to_string()]);
            }
            let values = vec![id, plain(folder.owner), text(folder.name.as_deref()), plain(folder.public), parent];
            all.insert(("folders", folder.id, 0), values);
        }
    }
    all
}

pub fn statements(dialect: Dialect, rows: &[Row]) -> Vec<String> {
    let (all, quote) = (contents(dialect, rows), if dialect == Spark { '`' } else { '"' });
    let table = |(name, columns): (&str, &str)| {
        let columns = columns.split(", ").map(|column| {
            let (name, types) = column.trim().rsplit_once(' ').unwrap();
            format!("{quote}{name}{quote} {}", types.split('|').nth(dialect as usize).unwrap_or(types))
        });
        let columns = Vec::from_iter(columns);
        let cast =
            |(value, column): (&String, &String)| format!("CAST({value} AS {})", column.rsplit(' ').next().unwrap());
        let own = all.iter().filter(|((table, ..), _)| *table == name);
        let values =
            own.map(|(_, values)| format!("({})", Vec::from_iter(values.iter().zip(&columns).map(cast)).join(", ")));
        let (temporary, format) = if dialect == Spark { ("", " USING parquet") } else { ("TEMPORARY", "") };
        [
            format!("CREATE {temporary} TABLE {name} ({}){format}", columns.join(", ")),
            format!("INSERT INTO {name} VALUES {}", Vec::from_iter(values).join(", ")),
        ]
    };
    TABLES.into_iter().flat_map(table).collect()
}
