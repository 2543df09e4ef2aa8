use extend_syntax::{apply, extend_syntax};

extend_syntax! {
    attribute doubled { (fn name() -> Ret body) => { fn name() -> Ret { 2 * body } } }
}

macro_rules! ensure {
    ($test:expr) => { if !$test { return 0; } };
}

struct Level(u8);

impl Level {
    #[apply(doubled)]
    const fn get(&self) -> u8 {
        ensure!(self.0 < 100);
        self.0
    }
}

fn main() {
    Level(1).get();
}
