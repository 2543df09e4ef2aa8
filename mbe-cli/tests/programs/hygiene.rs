use extend_syntax::{Mbe, extend_syntax};

#[derive(Debug, Mbe)]
#[mbe(Total)]
struct Point { total: i32, y: i32 }

fn helper() -> i32 { 10 }

extend_syntax! {
    macro plus_one { (e) where e: expr => {{ let total = 1; total + e }} }
    macro leaks { () => { let total = 1000; } }
    macro helped { () => { helper() } }
    macro point { (e) where e: expr => {{ let total = 1; let y = e; Point { total, y } }} }
    macro parts { (p, e) where p, e: expr => {{ let Point { total, ref y } = p; total + y + e }} }
    macro twice { (body) => { 'outer: for _ in 0..2 { loop { body; continue 'outer; } } } }
    macro pair { (name) => { |name: i32, total: i32| name - total } }
    macro padded { (e) => {{ let (total, w) = (7, 3); format!("{total:0w$} {{total}} {} {w}", e, w = 2) }} }
    macro or_else { (o, e) where o, e: expr => { match o { Some(total) if total > e => total, None => e, _ => 0 } } }
    macro tested { (o, e) where o, e: expr => { matches!(o, Some(total) if total > e) } }
    macro each { (e) where e: expr => {{ let mut all = vec![]; for total in 0..2 { all.push(total + e) } all }} }
    macro chain { (e) where e: expr => { if let Some(total) = Some(1) && total < e { total } else { e } } }
    macro upper { (e) where e: expr => {{ let (A, B) = (1, 2); A + B + e }} }
    macro anaphoric { (e) where e: expr => {{ let ${inject(total, e)} = 50; e }} }
    macro quoted { (e) => {{ let total = 1; (stringify!(total), total + e) }} }
    macro either { (o, e) where o, e: expr => { match o { Ok(total) | Err(total) => total + e } } }
    macro plain { () => {{ let untouched = 1; untouched }} }
    macro_rules! collect {
        ([$($name:ident = $value:expr;)*]) => {{ $(let $name = $value;)* [$($name),*] }};
        ([$($done:tt)*] $next:expr, $($rest:tt)*) => { collect!([$($done)* slot = $next;] $($rest)*) };
    }
    derive Total {
        (struct Name { field: _T, ... }) => { impl Name { fn sum(&self) -> i32 {
            let mut total = 0;
            <let field = self.field; total += field;> ...
            total
        } } }
    }
}

fn main() {
    let (total, total_1, A) = (5, 6, 9);
    leaks!();
    println!("{total} {} {}", plus_one!(total + total_1), plus_one!(plus_one!(total)));
    let helper = || 20;
    println!("{} {}", helped!(), helper());
    println!("{:?} {} {}", point!(total), parts!(point!(2), total), point!(total).sum());
    let mut turns = 0;
    'outer: for _ in 0..3 {
        twice!({ turns += 1; if turns > 2 { break 'outer } });
    }
    println!("{turns} {} {}", pair!(total)(5, 3), padded!(total));
    println!("{} {:?}", or_else!(Some(6), total), or_else!(None, None.unwrap_or(total)));
    println!("{} {:?} {} {}", tested!(Some(6), total), each!(total), chain!(total), upper!(A));
    println!("{} {:?} {} {:?}", anaphoric!(total), quoted!(total), plain!(), collect!([] 1, 2, 3,));

    println!("{}", either!(Err(1), total));

    let seen = 1;
    extend_syntax! { macro early { () => { seen } } }
    let seen = 2;
    println!("{} {seen}", early!());
}
