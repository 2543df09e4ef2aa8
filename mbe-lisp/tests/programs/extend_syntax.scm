;;; extend-syntax: the behaviour that Pavel Curtis's column describes, and Chez Scheme's additions.

;;; case let
(extend-syntax (let)
  ((let ((name value) ...) form more ...) ((lambda (name ...) form more ...) value ...)))
(write (let ((a 1) (b 2)) 'skipped (+ a b)))
(write (macroexpand-1 '(let ((a 1) (b 2)) (f a) b)))
;> 3((lambda (a b) (f a) b) 1 2)

;;; case cond-with-a-keyword
(extend-syntax (cond else)
  ((cond (else form more ...)) (begin form more ...))
  ((cond (test) clause ...) (or test (cond clause ...)))
  ((cond (test form ...) clause ...) (if test (begin form ...) (cond clause ...))))
(define (sort-of x) (cond ((memq x '(a b))) ((number? x) 'first 'number) (else 'other)))
(write (map sort-of '(b 4 z)))
;> ((b) number other)

;;; case etypecase-captures-its-temporary
(extend-syntax (etypecase)
  ((etypecase subject (type? form more ...) ...)
   (let ((v subject)) (cond ((type? v) form more ...) ... (else (error "no type fits" v))))))
(write (etypecase "s" (number? 'no) (string? 1 (string-append v "!"))))
;> "s!"

;;; case plain-and-iterated-variables
(extend-syntax (foo) ((foo a (b c) (d e) ...) '(bar (a b c) (e d) ...)))
(write (foo 1 (2 3) (4 5) (6 7)))
;> (bar (1 2 3) (5 4) (7 6))

;;; case flat-let-and-doublet-with-braces
(extend-syntax (flat-let) ((flat-let ({ name value } ...) form ...) (let ((name value) ...) form ...)))
(extend-syntax (doublet)
  ((doublet ((n1 n2 v1 v2) ...) form ...) (let ({(n1 v1) (n2 v2)} ...) form ...)))
(write (macroexpand-1 '(flat-let (a 1 b 2) body)))
(write (macroexpand-1 '(doublet ((a b 1 2) (c d 3 4)) body)))
(write (flat-let (a 1 b 2) (doublet ((c d a b)) (list d c))))
;> (let ((a 1) (b 2)) body)(let ((a 1) (b 2) (c 3) (d 4)) body)(2 1)

;;; case angle-groups
(extend-syntax (spaced) ((spaced < k v > ...) '(< v k > ...)))
(extend-syntax (tight) ((tight <k v> ... last) '(last <(k) (v)> ... <v 0> ...)))
(extend-syntax (nested end) ((nested <<k v> ... end> ...) '((k ...) ...)))
(write (list (spaced a 1 b 2) (tight a 1 b 2 z) (nested a 1 b 2 end end c 3 end)))
;> ((1 a 2 b) (z (a) (1) (b) (2) 1 0 2 0) ((a b) () (c)))

;;; case comparisons-and-bracketed-names-are-no-groups
(extend-syntax (rising?) ((rising? <n> ...) (list (< <n> ...) (> <n> ...) (<= <n> ...))))
(extend-syntax (each-less) ((each-less (a b) ...) (list <(< a b) (> a b)> ...)))
(write (list (rising? 1 2 3) (each-less (1 2) (4 3))))
;> ((#t #f #t) (#t #f #f #t))

;;; case fenders
(extend-syntax (kind)
  ((kind x) (symbol? 'x) 'name)
  ((kind x ...) (andmap number? '(x ...)) 'numbers)
  ((kind x ...) 'other))
(write (list (kind a) (kind 1 2) (kind 1 a)))
;> (name numbers other)

;;; case with-makes-temporaries
(extend-syntax (either)
  ((either a b) (with ((temp (gensym))) (let ((temp a)) (if temp temp b)))))
(extend-syntax (assign!)
  ((assign! (x e) ...)
   (with (((new ...) (map (lambda (x) (gensym)) '(x ...)))) (let ((new e) ...) (set! x new) ...))))
(write (let ((temp 1) (new 2)) (assign! (temp new) (new temp)) (list (either #f temp) new)))
;> (2 1)

;;; case with-matches-nests-and-sees-helpers
(define (suffixed name) (string->symbol (string-append (symbol->string name) "-of")))
(extend-syntax (define-getters)
  ((define-getters field ...)
   (with ((((getter index) ...) (map (lambda (f i) (list (suffixed f) i)) '(field ...) (iota (length '(field ...))))))
     (with ((count (length '(getter ...))))
       (begin (define (getter v) (list count (vector-ref v index))) ...)))))
(define-getters x y)
(write (y-of #(5 6)))
;> (2 6)

;;; case with-under-ellipses
(extend-syntax (squares)
  ((squares (n ...) ...) '((with ((size (length '(n ...)))) (size (with ((s (* n n))) (n s)) ...)) ...)))
(extend-syntax (tagged) ((tagged a ...) '((a (with ((k (+ 1 1))) k)) ...)))
(write (list (squares (2 3) () (4)) (tagged p q)))
;> (((2 (2 4) (3 9)) (0) (1 (4 16))) ((p 2) (q 2)))

;;; case unhygienic-on-purpose
(extend-syntax (when-it) ((when-it test form) (let ((it test)) (if it form #f))))
(define-syntax wrapped (syntax-rules () ((_ x) (let ((y 1)) (when-it y (+ x y))))))
(write (list (when-it (memq 'b '(a b)) (car it)) (let ((y 10)) (wrapped y))))
;> (b 11)

;;; case the-derived-transformer-runs
(define code
  (make-syntax '(let) '(((let ((name value) ...) form more ...) ((lambda (name ...) form more ...) value ...)))))
(write (list (car code) ((eval code (interaction-environment)) '(let ((a 1) (b 2)) f g))))
(newline)
(write (extend-syntax/code (swap) ((swap (a b) ...) ((b a) ...))))
;> (lambda ((lambda (a b) f g) 1 2))
;> (lambda (form%) (cond ((and (list? (cdr form%)) (not (memq #f (map (lambda (item) (and (pair? item) (pair? (cdr item)) (null? (cdr (cdr item))))) (cdr form%))))) (map (lambda (row%1) (list (car (cdr row%1)) (car row%1))) (cdr form%))) (else (error "no rule of `swap` matches" form%))))

;;; case syntax-match
(define (fits? form) (syntax-match? '(let) '(let ((name value) ...) form more ...) form))
(write (map fits? '((let ((a 1)) b) (let ((a)) b) (let ()) (do () b))))
(write (syntax-match? '() '(a { b c } ...) '(1 2 3)))
;> (#t #f #f #f)#t
