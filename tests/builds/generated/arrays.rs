//! Well-typed array rules.

use super::random::Random;

pub fn condition(random: &Random, depth: usize) -> String {
    let inner = || condition(random, depth - 1);
    let text = || random.pick(&[r#""$code""#, r#""$region""#, r#""a""#, r#""$signed.(String)""#]);
    let number = || number(random, 2);
    let order = random.pick(&["==", "!=", "<", "<=", ">", ">="]);
    let membership = random.pick(&["IN", "NOT IN"]);
    match random.below(if depth == 0 { 8 } else { 16 }) {
        0 | 1 => format!("[{order:?}, {}, {}]", number(), number()),
        2 => format!("[{:?}, {}, {}]", random.pick(&["==", "!=", "PREFIX", "SUFFIX"]), text(), text()),
        3 => format!(r#"[{membership:?}, {}, [1, "$signed", 7]]"#, number()),
        4 => format!(r#"[{membership:?}, ["a", "ab", ""], {}]"#, text()),
        5 => format!(r#"["OVERLAP", "$items.qty", {}]"#, random.pick(&["[]", "[1, 2]", r#"["$signed"]"#])),
        6 => format!(r#"[{:?}, "$mainItem.weight"]"#, random.pick(&["PRESENT", "UNDEFINED"])),
        7 => format!(r#"[{order:?}, ["+", "$startDay", "1m", "2d"], "2028-03-15"]"#),
        8 | 9 => format!(r#"["NOT", {}]"#, inner()),
        _ => format!("[{:?}, {}, {}, {}]", random.pick(&["AND", "OR", "NOR", "XOR"]), inner(), inner(), inner()),
    }
}

fn number(random: &Random, depth: usize) -> String {
    let inner = || number(random, depth - 1);
    match if depth == 0 { 0 } else { random.below(4) } {
        0 | 1 => random
            .pick(&["2", "-1.5", r#""$small""#, r#""$signed""#, r#""$price""#, r#""$items[{divisor}].qty""#])
            .into(),
        2 => format!("[{:?}, {}, {}, {}]", random.pick(&["+", "-", "*"]), inner(), inner(), inner()),
        _ => format!(r#"["/", {}, "$divisor"]"#, inner()),
    }
}
