//! Seeded fuzzing of the whole compiler: it never panics, hangs or overflows its stack.
//! `FUZZ_CASES` sets how many inputs each test tries.

use crate::compile::{compile, explain};
use oracle::Generator;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;
use std::panic::{AssertUnwindSafe, catch_unwind};

const TARGETS: [&str; 6] = ["portable", "sse2", "avx2", "avx512", "avx", "neon"];

const WORDS: &str = r#"INTERVAL REAL INT BOOL VOID const pub if else for while do break continue
    return let fn as f64 usize TRUE false a b x i n t1 t2 a0 x0 self r#in _ len Constant Pi Sqr Sqrt
    try catch ... #![strict] sqrt floor mul_add Power Root Hull Mid Sin Min Distance Intersection SymHull 0 1 2 010 1.5 1. 1e999 1.5f
    9223372036854775807 "0.1" "[" 'c' 'a + - * / % ^ & | ! ? : :: ; ; , . .. = += /= == < <= > ++ --
    && || # #![exact_literals] #![exact_reals] () (a) (a,b) (TRUE) [] [i] [-1] {} {a;} (;;) x[i] x.len() f(a) m!(a)
    CONST double int long void unsigned static inline extern template class typedef operator throw
    new delete goto include -> (double) (void) (REAL&r) ~ VECTOR MATRIX INTERVAL_VECTOR
    INTERVAL_MATRIX v A p (i,i) Dimension RowDimension ColDimension Resize Clear Initialize Row Col
    MakeTemporary SetRow SetCol Transpose Id Norm RelDiam Lower Upper Inverse LSS ILSS MulBounds
    #[differentiable] #[differentiable(x)]"#;

/// Items that compile, alone or together.
const ITEMS: [&str; 10] = [
    "INTERVAL_VECTOR v(MATRIX &a) { return Col(a, 1) * a(1, 1); }",
    "INTERVAL u(INTERVAL x) { return x.sqrt().max(0) / x; } VOID w(INTERVAL y[]) { for (INT i = 0; i < 9; i++) try { y[i] = u(y[i]).floor(); } catch (...) { break; } }",
    "INTERVAL f(CONST INTERVAL &x, int n) { return Power(x, n) * x; }",
    "static inline void g(double r[], long int &, bool ok) { if (ok) r[0] = 1, r[1] = (double) 2; }",
    "#[inline] pub BOOL h(void) { while (1) return 2; };",
    "pub const INT N = 3, M = N + 1;",
    "static CONST double eps = 1e-9; REAL tiny() { return eps; }",
    "extern INTERVAL f(CONST INTERVAL &, int);",
    "double p(double);",
    "const REAL c = 2; INTERVAL q(INTERVAL x) { return c * x; }",
];

/// Items of C++ that do not.
const FOREIGN_ITEMS: [&str; 20] = [
    "#include <Interval.h>",
    "#define N 3",
    "using namespace std;",
    "typedef struct { REAL r; } T;",
    "class A : public B { INT n; };",
    "template <class T> T t(T x) { return x; }",
    "extern INT count;",
    "static INT count = 0;",
    "INT count; VOID tick() { count++; }",
    "INTERVAL A::f(INTERVAL x) const { return x; }",
    "A::A(REAL r) : x(r) {}",
    "INTERVAL operator*(A a, A b) { return a; }",
    "INTERVAL &r(INTERVAL &x) { return x; }",
    "CONST INTERVAL *s(INTERVAL x);",
    "VOID d(INT n = 1) {}",
    "VOID o(INT n) {} VOID o(REAL r) {}",
    "VOID k(n) INT n; {}",
    "INTEGER_VECTOR w(MATRIX &a) { return a(1, 1); }",
    "VOID e() { throw 1; goto end; end: ; }",
    "INTERVAL u(INTERVAL x) -> REAL { return x; }",
];

fn cases() -> usize {
    std::env::var("FUZZ_CASES").map_or(300, |cases| cases.parse().unwrap())
}

/// The expansion, or the explanation.
fn run(body: &TokenStream, target: &str, entry: fn(TokenStream) -> TokenStream) -> TokenStream {
    let target: TokenStream = target.parse().unwrap();
    let outcome = catch_unwind(AssertUnwindSafe(|| entry(quote!(unsafe library #target #body))));
    outcome.unwrap_or_else(|_| panic!("the macro panicked for {target} on: {body}"))
}

fn is_refused(expansion: &TokenStream) -> bool {
    expansion.to_string().contains("compile_error")
}

fn word(random: &mut Generator) -> TokenStream {
    random.pick(&WORDS.split_whitespace().collect::<Vec<_>>()).parse().unwrap()
}

fn soup(random: &mut Generator, depth: usize) -> TokenStream {
    let delimiters =
        [Delimiter::Parenthesis, Delimiter::Brace, Delimiter::Bracket, Delimiter::None];
    (0..random.below(12))
        .map(|_| match random.below(6) {
            0 if depth > 0 => {
                let group = Group::new(random.pick(&delimiters), soup(random, depth - 1));
                TokenTree::from(group).into()
            }
            _ => word(random),
        })
        .collect()
}

/// With one token, at any depth, dropped, replaced, or joined by another.
fn mutate(stream: TokenStream, random: &mut Generator) -> TokenStream {
    let mut tokens: Vec<_> = stream.into_iter().collect();
    let at = random.below(tokens.len().max(1));
    match (tokens.get(at), random.below(8)) {
        (None, _) => return word(random),
        (Some(TokenTree::Group(group)), 1..) => {
            tokens[at] = Group::new(group.delimiter(), mutate(group.stream(), random)).into();
        }
        (_, 0) => drop(tokens.remove(at)),
        (_, 1) => drop(tokens.splice(at..at, word(random))),
        (_, 2..=4) => tokens[at] = tokens[random.below(tokens.len())].clone(),
        _ => drop(tokens.splice(at..=at, word(random))),
    }
    tokens.into_iter().collect()
}

#[test]
fn token_soup() {
    let mut random = Generator::new(1);
    for _ in 0..10 * cases() {
        run(&soup(&mut random, 3), random.pick(&TARGETS), random.pick(&[compile, explain]));
    }
}

#[test]
fn mutated_programs() {
    let (mut random, corpus) = (Generator::new(2), programs::corpus(2));
    let mut accepted = 0;
    for program in corpus.iter().cycle().take(cases()) {
        let original = program.text().parse().unwrap();
        let body = (0..=random.below(2)).fold(original, |body, _| mutate(body, &mut random));
        let body = if random.below(4) == 0 { quote!(#![exact_reals] #body) } else { body };
        let expansion =
            run(&body, random.pick(&TARGETS), random.pick(&[compile, compile, explain]));
        accepted += usize::from(!is_refused(&expansion));
    }
    assert!(accepted * 20 > cases(), "only {accepted} programs reached the back end");
}

#[test]
fn mutated_differentiable_functions() {
    let original: TokenStream = "
        INTERVAL g(const INTERVAL x[], INTERVAL &a, INT n) { a *= x[n]; return n ? g(x, a, n - 1) : a; }
        INTERVAL h(INTERVAL a, INT n) { if (n) return Power(a, n); return Min(a, 1.5) / a; }
        #[differentiable(x, a)] VOID f(const INTERVAL x[], INTERVAL a, INTERVAL y[], INT n) {
            for (INT i = 0; i < n; i++) { if (i == 2) continue; a = a * x[i] + h(x[i + 1], i); }
            y[0] = g(x, y[1], n) - a;
        }
        #[differentiable] INTERVAL k(INTERVAL a, INTERVAL b) { return Root(a, 3) * Sqr(b) - 2; }"
        .parse()
        .unwrap();
    let (mut random, mut accepted) = (Generator::new(5), 0);
    for _ in 0..cases() {
        let target = if random.below(20) == 0 { random.pick(&TARGETS) } else { "portable" };
        let body = mutate(original.clone(), &mut random);
        accepted += usize::from(!is_refused(&run(&body, target, compile)));
    }
    assert!(accepted * 50 > cases(), "only {accepted} were differentiated");
}

/// Statements on the parameters of the function in `mutated_programs_on_arrays`.
const ON_ARRAYS: [&str; 12] = [
    "v = p + a * (v - p) / 2; v += -v; p *= 2;",
    "for (INT j = 1; j <= Dimension(v); j++) A(i, j) -= a * A(j, i) * v(j);",
    "MATRIX R = Inverse(Mid(A)); v = (Id(i) - R * A) * v;",
    "try { v = ILSS(A, v / a, i); p = Inverse(Inf(A)) * p; } catch (...) { Clear(v); }",
    "if (Intersection(v, v, Hull(p, v)) && p <= v && v != p) return Lower(v, i);",
    "v(1) = v * v + Norm(v) + Sqr(p) + Min(p) + Max(RelDiam(v));",
    "SetRow(A, 1, Col(Transpose(A), i)); Resize(A, i, 2); Initialize(v, a); MakeTemporary(v);",
    "CONST INTERVAL_MATRIX &B = rust; VECTOR &q = p, r(i), s(rust); *out = B * q;",
    "v = i ? MulBounds(Sup(A), p) : DivBounds(p, 3) + SymHull(p);",
    "v = f(A, v, Mid(v) + p, v(1), i); v = VECTOR(i);",
    "g(v(i), &mut A(1, 2), Norm(v), v + v, v(1).sqrt());",
    "Intersection(v(1), v(2), A(i, i)); v = v = p;",
];

#[test]
fn mutated_programs_on_arrays() {
    let (mut random, mut accepted) = (Generator::new(5), 0);
    let function = |body: TokenStream| {
        quote! {
            INTERVAL_VECTOR f(INTERVAL_MATRIX &A, INTERVAL_VECTOR &v, VECTOR p, CONST INTERVAL &a, INT i) {
                #body
                return v;
            }
        }
    };
    for statements in ON_ARRAYS {
        let original: TokenStream = statements.parse().unwrap();
        let expansion = run(&function(original.clone()), random.pick(&TARGETS), compile);
        assert!(!is_refused(&expansion), "{statements}: {expansion}");
        assert_items(&original, expansion);
        for _ in 0..cases() / ON_ARRAYS.len() {
            let body =
                (0..=random.below(2)).fold(original.clone(), |body, _| mutate(body, &mut random));
            let entry = random.pick(&[compile, compile, explain]);
            accepted +=
                usize::from(!is_refused(&run(&function(body), random.pick(&TARGETS), entry)));
        }
    }
    assert!(accepted * 50 > cases(), "only {accepted} programs reached the back end");
}

fn assert_items(body: &TokenStream, expansion: TokenStream) {
    if let Err(error) = syn::parse2::<syn::File>(expansion.clone()) {
        panic!("{body} expands to what is no items ({error}): {expansion}");
    }
}

#[test]
fn items_expand_to_items() {
    let mut random = Generator::new(3);
    for _ in 0..cases() {
        let first = random.below(ITEMS.len());
        let mut parts = ITEMS[first..=first + random.below(ITEMS.len() - first)].to_vec();
        let foreign = random.below(3);
        for _ in 0..foreign {
            parts.insert(random.below(parts.len() + 1), random.pick(&FOREIGN_ITEMS));
        }
        let body = parts.join(" ").parse().unwrap();
        let expansion = run(&body, random.pick(&TARGETS), compile);
        assert_eq!(is_refused(&expansion), foreign > 0, "{body}");
        assert_items(&body, expansion);
    }
}

#[test]
fn damaged_items_are_refused_as_items() {
    let (mut random, all) = (Generator::new(4), [&ITEMS[..], &FOREIGN_ITEMS[..]].concat());
    let mut refused = 0;
    for _ in 0..10 * cases() {
        let original = random.pick(&all).parse().unwrap();
        let damaged = (0..=random.below(2)).fold(original, |item, _| mutate(item, &mut random));
        let body = quote!(VOID sound() {} #damaged);
        let expansion = run(&body, random.pick(&TARGETS), compile);
        // These are passed on for rustc to judge. What is accepted may have become statements.
        let text = body.to_string();
        let has_unread = text.contains("pub")
            || text.matches('#').count() > text.matches("# [differentiable]").count();
        if is_refused(&expansion) && !has_unread {
            assert_items(&body, expansion);
            refused += 1;
        }
    }
    assert!(refused > cases(), "only {refused} were refused");
}

/// Each way to nest, `depth` levels deep.
fn nestings(depth: usize) -> [TokenStream; 12] {
    [
        ("(a * ", "a", ")"),
        ("Sqr(", "a", ")"),
        ("f(a * ", "a", ")"),
        ("x[", "i", "]"),
        ("- ", "a", ""),
        ("a = ", "a * a;", ""),
        ("ok ? a * a : ", "a", ""),
        ("{", "a *= a;", "}"),
        ("if (ok) ", "a *= a;", ""),
        ("if (ok) a *= a; else ", ";", ""),
        ("while (ok) { a *= a; ", "", "}"),
        ("do ", "a *= a;", "while (ok);"),
    ]
    .map(|(open, inner, close)| {
        (open.repeat(depth) + inner + &close.repeat(depth)).parse().unwrap()
    })
}

#[test]
fn nesting_works_up_to_its_limit_on_the_stack_that_rustc_gives() {
    let check = || {
        for body in nestings(255) {
            assert!(!is_refused(&run(&body, "sse2", compile)), "{body}");
        }
        for body in [258, 5000].into_iter().flat_map(nestings) {
            let expansion = run(&body, "sse2", compile).to_string();
            assert_eq!(expansion.matches("compile_error").count(), 1);
            assert!(expansion.contains("more than 256 levels"));
        }
    };
    std::thread::Builder::new().stack_size(8 << 20).spawn(check).unwrap().join().unwrap();
}
