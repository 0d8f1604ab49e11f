// What the cases' rules read.

pub use rule_runtime::*;

#[derive(Facts)]
pub struct Order {
    pub subtotal: i64,
    pub tax: Option<i64>,
    pub country: String,
    pub express: bool,
    pub status: Status,
    pub placed: chrono::NaiveDate,
    pub paid: chrono::DateTime<chrono::Utc>,
    pub customer: Customer,
    pub items: Vec<Item>,
    pub socket: Option<std::net::TcpStream>,
    #[rule(skip)]
    pub token: u64,
    margin: i64,
}

#[derive(Facts)]
pub struct Customer {
    pub age: u8,
}

#[derive(Facts)]
pub struct Item {
    pub qty: u32,
}

#[derive(Facts)]
pub enum Status {
    Active,
    OnHold,
}
