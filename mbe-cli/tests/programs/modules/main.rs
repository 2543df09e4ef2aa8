mod flat;
mod nested;
#[path = "elsewhere/odd.rs"]
mod moved;
mod elsewhere { pub mod plain; }

fn main() {
    println!("{:?}", [flat::child::NAME, nested::leaf::NAME, moved::plain::NAME, elsewhere::plain::NAME]);
}
