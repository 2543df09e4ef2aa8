//! Writes Rust fragments from a grammar. The fuzz targets use this too.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

/// Where decisions come from: a seed in the tests, and the input in a fuzz target.
pub trait Choices {
    fn below(&mut self, bound: usize) -> usize;

    fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == odds - 1
    }

    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }
}

/// Each symbol with its alternatives, which `¦` separates. `§name` stands for a symbol. The first
/// alternative must lead to an end.
pub type Grammar = [(&'static str, &'static str)];

/// It knows nothing of precedence, so some of what it gives is not quite Rust.
pub const RUST: &Grammar = &[
    ("ident", "a ¦ b ¦ T ¦ Vec ¦ r#fn ¦ union ¦ raw ¦ auto ¦ default"),
    ("lifetime", "'a ¦ 'static ¦ '_"),
    ("literal", r#"1 ¦ - 2 ¦ 1.5 ¦ "s" ¦ 'c' ¦ b"s" ¦ true ¦ 0xFFu8"#),
    ("tt", "§ident ¦ 1 ¦ 'a ¦ += ¦ :: ¦ if ¦ ( a , b ) ¦ [ ] ¦ { a }"),
    ("block", "{ } ¦ { a } ¦ { let a = 1 ; a }"),
    ("vis", " ¦ pub ¦ pub ( crate ) ¦ pub ( super ) ¦ pub ( in a :: b )"),
    ("attributes", " ¦ ¦ ¦ # [ a ] ¦ # [ doc = \"s\" ] # [ a ( b ) ]"),
    ("meta", "a ¦ a :: b ¦ :: a ( b , 1 ) ¦ a [ ] ¦ a { b } ¦ a = §expr ¦ unsafe ( a )"),
    (
        "expr",
        "§ident ¦ §literal ¦ §value ¦ §expr §operator §expr ¦ §expr §operator §expr
        ¦ §prefix §expr ¦ §expr §postfix ¦ §expr §postfix ¦ §expr as §ty ¦ ( a + 1 ) ¦ ( ) ¦ [ a ; 2 ]
        ¦ §value { a : 1 } ¦ a :: b ! ( ; ) ¦ a ! { } ¦ §control ¦ §control ¦ §closure ¦ §jump
        ¦ §expr .. ¦ .. §expr ¦ ..= §expr ¦ .. ¦ # [ a ] §expr ¦ _",
    ),
    (
        "operator",
        "+ ¦ - ¦ * ¦ / ¦ % ¦ ^ ¦ & ¦ | ¦ << ¦ >> ¦ && ¦ || ¦ == ¦ != ¦ < ¦ > ¦ <= ¦ >= ¦ .. ¦ ..=
        ¦ = ¦ += ¦ >>= ¦ |=",
    ),
    ("prefix", "- ¦ ! ¦ * ¦ & ¦ && ¦ & mut ¦ & raw const ¦ & raw mut"),
    ("postfix", "? ¦ ( a , 1 ) ¦ [ 0 ] ¦ . a ¦ . 0 ¦ . await ¦ . a ( ) ¦ . a :: §arguments ( )"),
    (
        "control",
        "§block ¦ unsafe §block ¦ const §block ¦ async §block ¦ async move §block ¦ §if ¦ §if
        ¦ match §expr { _ => 1 } ¦ loop §block ¦ 'a : loop §block ¦ 'a : §block
        ¦ while §condition §block ¦ for §pat in §expr §block",
    ),
    ("if", "if §condition §block ¦ if §condition §block else §block ¦ if a §block else §if"),
    ("condition", "§expr ¦ §expr ¦ let §pat = §expr ¦ §expr && let §pat = a && §expr"),
    (
        "closure",
        "|| §expr ¦ | §pat_param | §expr ¦ move | a , §pat_param : §ty | §expr
        ¦ async move || §expr ¦ | a , | -> §ty §block ¦ for < 'a > | a | §expr",
    ),
    ("jump", "return ¦ return §expr ¦ break ¦ break 'a ¦ break 'a §expr ¦ break §expr ¦ continue 'a"),
    (
        "value",
        "§ident ¦ self ¦ Self :: a ¦ :: a :: b ¦ crate :: a ¦ a :: §arguments ¦ §qualifier :: a
        ¦ a :: §arguments :: b",
    ),
    ("qualifier", "< §ty > ¦ < §ty as §path >"),
    (
        "path",
        "§ident ¦ §ident §arguments ¦ a :: §ident §arguments ¦ :: a ¦ super :: a :: §arguments
        ¦ a §arguments :: b ¦ Self ¦ Fn ( §ty ) ¦ Fn ( ) -> §ty",
    ),
    ("arguments", "< §argument > ¦ < §argument , §argument > ¦ < §argument , > ¦ < >"),
    ("argument", "§ty ¦ §ty ¦ §ty ¦ 'a ¦ §literal ¦ { 1 } ¦ a = §ty ¦ a < 'a > = §ty ¦ a : §bounds"),
    (
        "ty",
        "§ident ¦ §path ¦ §path ¦ §qualifier :: §ident ¦ & §ty ¦ & 'a mut §ty ¦ && §ty ¦ * const §ty
        ¦ * mut §ty ¦ ( ) ¦ ( §ty ) ¦ ( §ty , §ty ) ¦ [ §ty ] ¦ [ §ty ; 1 + 1 ] ¦ ! ¦ _ ¦ a ! ( )
        ¦ dyn §bounds ¦ impl §bounds ¦ fn ( §ty ) -> §ty ¦ for < 'a > unsafe fn ( a : §ty , )
        ¦ extern \"C\" fn ( a : T , ... )",
    ),
    ("bounds", "§path ¦ §path + §bound ¦ §bound + §path ¦ §path + §bound + §bound ¦ §path +"),
    ("bound", "§path ¦ 'a ¦ ? Sized ¦ for < 'a > §path ¦ ( §path )"),
    ("pat", "§pat_param ¦ §pat_param ¦ §pat_param | §pat ¦ | §pat_param"),
    (
        "pat_param",
        "§ident ¦ _ ¦ §literal ¦ §value ¦ ref a ¦ ref mut a ¦ mut a @ §pat_param ¦ a @ §pat_param
        ¦ & §pat_param ¦ && mut §pat_param ¦ ( §pat , .. ) ¦ ( §pat ) ¦ [ §pat , a @ .. ] ¦ a ! [ ]
        ¦ §value ( §pat , ) ¦ §value { a , ref mut b , 0 : §pat , .. } ¦ §value { # [ a ] a : §pat }
        ¦ §end ..= §end ¦ §end .. §end ¦ §end .. ¦ ..= §end",
    ),
    ("end", "1 ¦ - 1 ¦ 'c' ¦ a :: b ¦ T"),
    (
        "stmt",
        "§expr ¦ §control ¦ §item ¦ §attributes let §pat = §expr ¦ let a : §ty ¦ let a : §ty = §expr
        ¦ let §pat_param = §expr else §block",
    ),
    ("generics", " ¦ < §parameter > ¦ < 'a : 'b + 'c , §parameter , §parameter , > ¦ < >"),
    ("parameter", "T ¦ # [ a ] T : §bounds ¦ T : §bounds = §ty ¦ T : ¦ const N : §ty = { 1 }"),
    ("where_clause", " ¦ where §predicate ¦ where §predicate , §predicate , ¦ where"),
    ("predicate", "T : §bounds ¦ §ty : §bounds ¦ 'a : 'b + 'c ¦ for < 'a > §ty : §bounds ¦ T :"),
    ("item", "§attributes §vis §bare_item ¦ §attributes §vis §bare_item ¦ §attributes §closed_item"),
    (
        "bare_item",
        "struct T ; ¦ struct T §generics ( T , pub T ) §where_clause ; ¦ mod a ; ¦ mod a { }
        ¦ struct T §generics §where_clause { a : T } ¦ enum T §generics { A , B ( T ) }
        ¦ union T { a : T } ¦ §qualifiers fn a §generics ( a : T ) -> §ty §where_clause §block
        ¦ fn a ( ) §block ¦ const a : §ty = §expr ; ¦ static mut a : §ty = §expr ;
        ¦ type T §generics = §ty ; ¦ unsafe trait T §generics : §bounds §where_clause { }
        ¦ use a :: { b , c :: * } ; ¦ use :: a :: b as _ ; ¦ use a :: * ; ¦ extern crate a as b ;",
    ),
    ("qualifiers", " ¦ const ¦ async ¦ const unsafe ¦ unsafe extern \"C\" ¦ async unsafe extern"),
    (
        "closed_item",
        "a ! { } ¦ a :: b ! ( ) ; ¦ macro_rules ! a { } ¦ unsafe extern \"C\" { }
        ¦ impl §generics §path for §ty §where_clause { } ¦ impl §generics T §arguments { }
        ¦ unsafe impl ! T for T { }",
    ),
];

/// Tokens to put where they do not belong.
pub const STRAYS: &str = "a T 1 \"s\" 'a _ + - * & && | || ! ? = == < > << >> <= >= . .. ..= ... , ; : :: \
    -> => @ # () (a) [] [a] {} {a} as async await break const continue crate dyn else enum extern fn \
    for if impl in let loop match mod move mut pub ref return self Self static struct trait true \
    type unsafe use where while";

pub fn stray(choices: &mut impl Choices) -> &'static str {
    choices.pick(&STRAYS.split(' ').collect::<Vec<_>>())
}

/// The text of one `symbol`, at most `depth` choices deep. Earlier grammars come first.
pub fn write(
    grammars: &[&Grammar],
    symbol: &str,
    depth: usize,
    choices: &mut impl Choices,
) -> String {
    let mut rules = grammars.iter().flat_map(|grammar| grammar.iter());
    let rule = rules.find(|rule| rule.0 == symbol).expect("a symbol of the grammar");
    let alternatives: Vec<&str> = rule.1.split('¦').collect();
    let chosen = if depth == 0 { alternatives[0] } else { choices.pick(&alternatives) };
    let words = chosen.split_whitespace().map(|word| match word.strip_prefix('§') {
        Some(inner) => write(grammars, inner, depth.saturating_sub(1), choices),
        None => word.to_owned(),
    });
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

/// The tokens of `text`, in which `⟦ ⟧` encloses a fragment that another macro forwarded.
pub fn tokens(text: &str) -> Option<TokenStream> {
    fn restore(stream: TokenStream) -> TokenStream {
        let restored = stream.into_iter().map(|tree| {
            let TokenTree::Group(group) = tree else { return tree };
            let mut inner = group.stream().into_iter();
            let mut made = match inner.next() {
                Some(TokenTree::Ident(mark)) if mark == "__forwarded" => {
                    Group::new(Delimiter::None, restore(inner.collect()))
                }
                _ => Group::new(group.delimiter(), restore(group.stream())),
            };
            made.set_span(group.span());
            made.into()
        });
        restored.collect()
    }
    if !text.contains('⟦') {
        return text.parse().ok();
    }
    text.replace('⟦', "(__forwarded ").replace('⟧', ")").parse().ok().map(restore)
}
