//! Large tables are proved, and a proof that is too hard is given up.

use crate::assert_mentions;
use crate::scratch::Scratch;

fn errors_and_warnings(name: &str, fields: &str, decisions: &[(&str, String)]) -> [Vec<String>; 2] {
    let (scratch, mut library) =
        (Scratch::new(name), format!("#[derive(rule_runtime::Facts)] pub struct S {{ {fields} }}\n"));
    for (number, (options, table)) in decisions.iter().enumerate() {
        scratch.write(&format!("{number}.csv"), table);
        library += &format!(
            "pub fn f{number}() {{ rule_runtime::decision!({options} <S> -> u8, include \"{number}.csv\"); }}\n"
        );
    }
    scratch
        .write("src/lib.rs", library)
        .checked()
        .map(|found| found.into_iter().filter(|own| own.line > 0).map(|own| own.words).collect())
}

#[test]
fn among_ten_thousand_rows_the_one_fault_is_found() {
    let band = |digit: usize| if digit == 9 { ">= 90".into() } else { format!("[{digit}0..{digit}9]") };
    let row = |number: usize| [1000, 100, 10, 1].map(|unit| band(number / unit % 10)).join(",") + ",1\n";
    // In no order, and without the row for 7000.
    let rows: String =
        (0..10_000).map(|place| place * 7919 % 10_000).filter(|number| *number != 7000).map(row).collect();
    let table = |last: &[usize]| format!("a,b,c,d,->\n{rows}{}", String::from_iter(last.iter().copied().map(row)));
    let fields = "a: u32, b: u32, c: u8, d: u16";
    let faulty = [("#[unique]", table(&[7000])), ("", table(&[])), ("#[unique]", table(&[7000, 7000]))];
    let [errors, _] = errors_and_warnings("proved-large", fields, &faulty);
    assert_eq!(errors.len(), 2, "{errors:#?}");
    assert_mentions(&errors[0], &["1.csv: no row holds for `a == 70 and b == 1 and c == 1 and d == 1`"]);
    assert_mentions(&errors[1], &["row 10000 (2.csv:10001) and row 10001 (2.csv:10002) both hold for `a == 70 and"]);
    let [errors, warnings] = errors_and_warnings("proved-large", fields, &[("", table(&[7000, 0]))]);
    assert!(errors.is_empty() && warnings.len() == 1, "{errors:#?} {warnings:#?}");
    assert_mentions(&warnings[0], &["row 10001 (0.csv:10002) is never reached: row 1 (0.csv:2) holds"]);
}

/// Twelve guests cannot each have one of eleven rooms, but only trying the ways shows that.
#[test]
fn past_its_bound_a_proof_asks_for_a_last_row() {
    const GUESTS: usize = 12;
    let names = Vec::from_iter((0..GUESTS).map(|guest| format!("g{guest}")));
    let mut table = names.join(",") + ",->\n";
    for (first, second) in (0..GUESTS).flat_map(|first| (0..first).map(move |second| (first, second))) {
        for room in (1..GUESTS - 1).map(|room| format!("[{room}..{room}]")).chain(["\"< 1, > 10\"".into()]) {
            table.extend(
                (0..GUESTS).map(|guest| format!("{},", if guest == first || guest == second { &room } else { "-" })),
            );
            table += "1\n";
        }
    }
    let (fields, complete) = (names.join(": u8, ") + ": u8", table.clone() + &"-,".repeat(GUESTS) + "2\n");
    let [errors, _] = errors_and_warnings("proved-hard", &fields, &[("", table), ("", complete)]);
    assert_eq!(errors.len(), 1, "{errors:#?}");
    assert_mentions(&errors[0], &["0.csv: there are too many cases", "`otherwise`"]);
}
