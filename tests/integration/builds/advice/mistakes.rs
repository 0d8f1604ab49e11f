//! Each row is a mistake, with `«»` around what its advice replaces, and what was meant as Rust over the order `o`.

pub type Rows = &'static [(&'static str, &'static str)];

pub const RUST: Rows = &[
    ("«self.total» > 100", "o.total > 100"),
    ("«order.customer.age» >= 18", "o.customer.age >= 18"),
    ("total > «LIMIT»", "o.total > LIMIT"),
    ("status == «Paid»", "o.status == Status::Paid"),
    ("status != «ON_HOLD»", "o.status != Status::OnHold"),
    ("«|o| o.total > 100 && !o.express»", "o.total > 100 && !o.express"),
    (r#"«|o: &Order| o.customer.name == "o.Ann" || o.express»"#, "o.express"),
    ("any lines where («|line| line.quantity > 5»)", "o.lines.iter().any(|line| line.quantity > 5)"),
    ("discount == «Some(6)»", "o.discount == Some(6)"),
    ("discount != «None»", "o.discount.is_some()"),
    ("«discount.is_none()» or express", "o.discount.is_none() || o.express"),
    ("«discount.unwrap_or(1)» * 2 > 1", "o.discount.unwrap_or(1) * 2 > 1"),
    ("!«tags.is_empty()»", "!o.tags.is_empty()"),
    ("«lines.len()» > 1", "o.lines.len() > 1"),
    (r#"«customer.name.to_lowercase().starts_with("an")»"#, r#"o.customer.name.to_lowercase().starts_with("an")"#),
    (
        r#"«lines.iter().any(|l| l.quantity > 5 && l.sku.ends_with("1"))»"#,
        "o.lines.get(1).is_some_and(|l| l.quantity > 5)",
    ),
    ("«lines.iter().map(|l| l.quantity).sum::<i64>()» > 9", "o.lines.iter().map(|l| l.quantity).sum::<i64>() > 9"),
    (
        "«lines.iter().filter(|l| l.quantity > 3).count()» == 2",
        "o.lines.iter().filter(|l| l.quantity > 3).count() == 2",
    ),
    (r#"«tags.iter().all(|tag| tag == "gift")»"#, r#"o.tags.iter().all(|tag| tag == "gift")"#),
    ("«matches!(status, Status::Paid | Status::Pending)»", "o.status != Status::OnHold"),
    ("«matches!(customer.age, 18..=64)»", "matches!(o.customer.age, 18..=64)"),
    ("«customer.age as i64» > 18", "o.customer.age > 18"),
    ("«total as f64» * 0.5 > 50", "o.total > 100"),
    ("placed > «Utc::now() - TimeDelta::days(30)»", "o.placed > clock() - TimeDelta::days(30)"),
    ("due < «Utc::now().date_naive()»", "o.due < clock().date_naive()"),
    ("total > «i64::pow(10, 2)»", "o.total > 100"),
    ("«if express { total > 5 } else { total > 100 }»", "o.total > if o.express { 5 } else { 100 }"),
    ("total in «vec![5, 99]»", "[5, 99].contains(&o.total)"),
];

pub const SQL: Rows = &[
    (r#"customer.name «LIKE "A%"»"#, "o.customer.name.starts_with('A')"),
    (r#"customer.name «NOT LIKE "%nn"»"#, r#"!o.customer.name.ends_with("nn")"#),
    (r#"customer.name «like "%.%"»"#, "o.customer.name.contains('.')"),
    (r#"customer.name «ILIKE "ann"»"#, r#"o.customer.name.eq_ignore_ascii_case("ann")"#),
    (r#"customer.name «LIKE "A.n_%"» or express"#, "o.express"),
    (r#"customer.name «LIKE "A_n_"»"#, r#"o.customer.name == "Axn\n""#),
    (r#"zip IN «("10001", "500")»"#, r#"o.zip != "90210""#),
    ("total «<>» 100", "o.total != 100"),
    ("total «=» 100", "o.total == 100"),
    ("«COALESCE(discount, 7)» > 5", "o.discount.unwrap_or(7) > 5"),
    (
        "«CASE WHEN express THEN 5 WHEN total > 999 THEN 0 ELSE 100 END» < total",
        "o.total > if o.express { 5 } else { 100 }",
    ),
    (r#"«CASE zip WHEN "500" THEN express ELSE false END»"#, r#"o.zip == "500" && o.express"#),
    ("placed < now() - «INTERVAL 7 DAY»", "o.placed < clock() - TimeDelta::days(7)"),
    (r#"due > «DATE "2026-12-25"»"#, r#"o.due > day("2026-12-25")"#),
    ("due > «CURRENT_DATE»", "o.due > clock().date_naive()"),
    ("total between 5 «to» 100", "(5..=100).contains(&o.total)"),
];

pub const PYTHON: Rows = &[
    ("discount «is not None»", "o.discount.is_some()"),
    ("discount «is None»", "o.discount.is_none()"),
    ("«len(tags)» == 1", "o.tags.len() == 1"),
    ("«18 <= customer.age < 65»", "(18..65).contains(&o.customer.age)"),
    ("not «18 <= customer.age < 65»", "!(18..65).contains(&o.customer.age)"),
    (r#"«zip[1:3]» == "02""#, r#"o.zip == "90210""#),
    (r#"«zip[3:]» == "01""#, r#"o.zip == "10001""#),
    ("total «**» 2 > 10000", "o.total > 100"),
    ("«all(line.quantity > 2 for line in lines)»", "o.lines.iter().all(|line| line.quantity > 2)"),
    (
        "«sum(l.quantity for l in lines if l.quantity > 3)» > 9",
        "o.lines.iter().map(|l| l.quantity).filter(|q| *q > 3).sum::<i64>() > 9",
    ),
    ("total > («5 if express else 100»)", "o.total > if o.express { 5 } else { 100 }"),
    ("«lambda o: o.total > 100»", "o.total > 100"),
    ("total in «{5, 99}»", "[5, 99].contains(&o.total)"),
    ("placed > «datetime.now() - timedelta(days=3)»", "o.placed > clock() - TimeDelta::days(3)"),
    (r#"«customer.name.lower()» == "ann""#, r#"o.customer.name.to_lowercase() == "ann""#),
];

pub const JAVASCRIPT: Rows = &[
    ("total «===» 100", "o.total == 100"),
    ("«lines.length» > 1", "o.lines.len() > 1"),
    ("customer«?.»email != null", "o.customer.email.is_some()"),
    ("«express ? total > 5 : total > 100»", "o.total > if o.express { 5 } else { 100 }"),
    (r#"«tags.includes("vip")»"#, "o.tags.len() == 2"),
    ("«lines.some(l => l.quantity > 5)»", "o.lines.iter().any(|l| l.quantity > 5)"),
    ("«o => o.total > 100»", "o.total > 100"),
    ("«Math.abs(total - 100)» < 2", "(o.total - 100).abs() < 2"),
    ("discount == «undefined»", "o.discount.is_none()"),
    ("placed > «new Date()»", "o.placed > clock()"),
];

pub const SPREADSHEETS: Rows = &[
    ("«AND(total > 100, express)»", "o.total > 100 && o.express"),
    ("«=AND(OR(total > 100, total < 5), express)»", "(o.total > 100 || o.total < 5) && o.express"),
    ("«OR(total > 100, total < 5)» and express", "(o.total > 100 || o.total < 5) && o.express"),
    ("«IF(express, 5, 100)» < total", "o.total > if o.express { 5 } else { 100 }"),
    ("«ISBLANK(discount)»", "o.discount.is_none()"),
    (r#"«LEFT(zip, 2)» == "90""#, r#"o.zip.starts_with("90")"#),
    ("discount > total * «5%»", "o.discount.is_some_and(|discount| discount * 20 > o.total)"),
    ("discount > «12.5% of» total", "o.discount.is_some_and(|discount| discount * 8 > o.total)"),
    ("total > «$100»", "o.total > 100"),
    ("total > «1,000»", "o.total > 1000"),
    ("«due < 31/12/2026»", r#"o.due < day("2026-12-31")"#),
    (r#"«due < "12/25/2026"»"#, r#"o.due < day("2026-12-25")"#),
    ("pickup < «9:45»", "o.pickup < NaiveTime::from_hms_opt(9, 45, 0).unwrap()"),
];

pub const ENGLISH: Rows = &[
    (r#"«zip == "500" or "10001"»"#, r#"o.zip != "90210""#),
    (r#"«zip != "500" and "10001"»"#, r#"o.zip == "90210""#),
    ("total > 5 and «<» 1000", "o.total > 5 && o.total < 1000"),
    ("placed < «7 days ago»", "o.placed < clock() - TimeDelta::days(7)"),
    ("any lines «where quantity > 5»", "o.lines.iter().any(|line| line.quantity > 5)"),
    ("total «exceeds» 100", "o.total > 100"),
    ("placed > «2026-12-15T13:00:00+01:00»", "o.placed > clock() - TimeDelta::days(5)"),
];

pub const NAMES: Rows = &[
    ("«totl» > 100", "o.total > 100"),
    ("customer.«emial» exists", "o.customer.email.is_some()"),
    ("«age» >= 18", "o.customer.age >= 18"),
    ("«grams» > 100", "o.grams > 100"),
    ("any lines where («qty» > 5)", "o.lines.iter().any(|line| line.quantity > 5)"),
    ("any lines where (quantity > «total»)", "o.lines.iter().any(|line| line.quantity > o.total)"),
    ("any lines where («line.quantity» > 5)", "o.lines.iter().any(|line| line.quantity > 5)"),
    (r#"status in ["pending", «"on hld"»]"#, "o.status != Status::Paid"),
    ("status is «Status::Payd»", "o.status == Status::Paid"),
];

pub const KINDS: Rows = &[
    (r#"«total > "100"»"#, "o.total > 100"),
    (r#"«total in ["5", "99"]»"#, "[5, 99].contains(&o.total)"),
    ("«zip == 90210»", r#"o.zip == "90210""#),
    ("«zip > 10000»", r#"o.zip != "500""#),
    (r#"«total is between 5 and "100"»"#, "(5..=100).contains(&o.total)"),
    (r#"(customer.email ?? «0») == "0""#, "o.customer.email.is_none()"),
    ("«zip * 2» > 1000", r#"o.zip != "500""#),
    (r#"«tags == "vip"»"#, "o.tags.len() == 2"),
    (r#"«tags != "vip"»"#, "o.tags.len() < 2"),
    (r#"«zip == ["500", "10001"]»"#, r#"o.zip != "90210""#),
    (r#"«zip contains ["5", "2"]»"#, r#"o.zip != "10001""#),
    ("«lines.quantity > 5»", "o.lines.iter().any(|line| line.quantity > 5)"),
    ("«lines > 1»", "o.lines.len() > 1"),
    ("«placed < due»", "o.placed.date_naive() < o.due"),
    ("«due + 3» > 2026-12-25", r#"o.due > day("2026-12-22")"#),
    ("«due - today() > 3»", r#"o.due > day("2026-12-23")"#),
    (r#"«express == "true"»"#, "o.express"),
    (r#"«total ends with "1"»"#, "o.total % 10 == 1"),
    ("«customer.email» and express", "o.customer.email.is_some() && o.express"),
];
