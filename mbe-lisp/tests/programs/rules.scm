;;; syntax-rules and quasiquote. The programs are model-written; the output is Guile 3.0.8's.

;;; case rules-first-match-wins
(define-syntax arity-of
  (syntax-rules ()
    ((_) 'none)
    ((_ (p q)) 'one-couple)
    ((_ p) 'one)
    ((_ p q more ...) 'several)
    ((_ p q) 'unreachable)))
(write (list (arity-of) (arity-of (k l)) (arity-of (k l m)) (arity-of k l) (arity-of k l m)))
(newline)
;> (none one-couple one several several)

;;; case pattern-constants
(define-syntax decode
  (syntax-rules ()
    ((_ 0) 'zero)
    ((_ "go") 'the-string)
    ((_ #t) 'yes)
    ((_ #f) 'no)
    ((_ ()) 'empty)
    ((_ other) '(unknown other))))
(write (list (decode 0) (decode "go") (decode #t) (decode #f) (decode ()) (decode go) (decode "stop") (decode (- 1 1))))
(newline)
;> (zero the-string yes no empty (unknown go) (unknown "stop") (unknown (- 1 1)))

;;; case pattern-underscore
(define-syntax middle (syntax-rules () ((_ _ keep _) '(keep _))))
(define-syntax labels-of (syntax-rules () ((_ (label _ . _) ...) '(label ...))))
(write (list (middle (car 0) kept (cdr 0)) (labels-of (ash 1) (elm 2 3 4))))
(newline)
;> ((kept _) (ash elm))

;;; case pattern-head-is-ignored
(define-syntax echo (syntax-rules () ((whatever item) '(whatever item))))
(write (echo 61))
(newline)
;> (whatever 61)

;;; case ellipsis-zero-one-many
(define-syntax fence (syntax-rules () ((_ post ...) '(left post ... right post ...))))
(write (list (fence) (fence oak) (fence oak (fir 2) "yew")))
(newline)
;> ((left right) (left oak right oak) (left oak (fir 2) "yew" right oak (fir 2) "yew"))

;;; case ellipsis-unzip
(define-syntax columns
  (syntax-rules ()
    ((_ (name age town) ...) '((town ...) (name ...) ((age name) ...)))
    ((_ other ...) 'bad-row)))
(write (list (columns (ida 31 bern) (joe 47 cork)) (columns) (columns (ida 31 bern) (joe 47))))
(newline)
;> (((bern cork) (ida joe) ((31 ida) (47 joe))) (() () ()) bad-row)

;;; case ellipsis-repeats-plain-variable
(define-syntax stamp (syntax-rules () ((_ mark (cell ...) ...) '(((mark cell) ... mark) ...))))
(write (stamp (red ink) (10 20) () (30)))
(newline)
;> ((((red ink) 10) ((red ink) 20) (red ink)) ((red ink)) (((red ink) 30) (red ink)))

;;; case ellipsis-depth-two-ragged
(define-syntax totals (syntax-rules () ((_ (who amount ...) ...) (list (list 'who (+ amount ...) '(amount ... end)) ...))))
(write (totals (ann 4 9 12) (bob) (cy 8)))
(newline)
;> ((ann 25 (4 9 12 end)) (bob 0 (end)) (cy 8 (8 end)))

;;; case ellipsis-in-the-middle
(define-syntax trade-ends
  (syntax-rules ()
    ((_ front inner ... back) '(back inner ... front))
    ((_ short ...) 'too-short)))
(define-syntax last-two (syntax-rules () ((_ (k v) ... (y1 y2) (z1 z2)) '((k ...) y2 z2))))
(write (list (trade-ends n e s w) (trade-ends n w) (trade-ends n) (last-two (a 1) (b 2) (c 3) (d 4))))
(newline)
;> ((w e s n) (w n) too-short ((a b) 3 4))

;;; case ellipsis-with-dotted-pattern
(define-syntax formals (syntax-rules () ((_ (fixed ... . extra)) '((fixed ...) extra))))
(define-syntax final (syntax-rules () ((_ (early ... late . extra)) '(late extra)) ((_ other) 'nothing)))
(write (list (formals (i j . k)) (formals (i j)) (formals k) (formals ()) (final (i j k . l)) (final (i)) (final ())))
(newline)
;> (((i j) k) ((i j) ()) (() k) (() ()) (k l) (i ()) nothing)

;;; case ellipsis-needs-proper-list
(define-syntax shape
  (syntax-rules ()
    ((_ (e ...)) 'proper)
    ((_ (e . f)) 'improper)
    ((_ e) 'atom)))
(write (list (shape (5 6)) (shape ()) (shape (5 6 . 7)) (shape 5) (shape (5 . (6 . ())))))
(newline)
;> (proper proper improper atom proper)

;;; case vector-patterns
(define-syntax unpack
  (syntax-rules ()
    ((_ #()) 'empty-vector)
    ((_ #((key val) ...)) '(table #(key ...) (val ...)))
    ((_ #(lead mid ... trail)) '#(trail mid ... lead))
    ((_ other) 'no-match)))
(write (list (unpack #()) (unpack #((fig 1) (lime 2))) (unpack #(6 7 8 9)) (unpack #(6)) (unpack (6 7 8))))
(newline)
;> (empty-vector (table #(fig lime) (1 2)) #(9 7 8 6) no-match no-match)

;;; case recursion-with-accumulator
(define-syntax backwards
  (syntax-rules ()
    ((_ "work" () (done ...)) (done ...))
    ((_ "work" (next todo ...) (done ...)) (backwards "work" (todo ...) (next done ...)))
    ((_ form ...) (backwards "work" (form ...) ()))))
(write (backwards 3 (backwards 5 40 -) 'tail list))
(newline)
;> (tail 35 3)

;;; case recursion-two-at-a-time
(define-syntax plist
  (syntax-rules ()
    ((_) '())
    ((_ key val rest ...) (cons (cons 'key val) (plist rest ...)))))
(write (plist width (* 6 7) depth 9 tags '(new)))
(newline)
;> ((width . 42) (depth . 9) (tags new))

;;; case operands-unevaluated-and-outside-in
(define hits 0)
(define-syntax hit! (syntax-rules () ((_) (set! hits (+ hits 1)))))
(define-syntax thrice (syntax-rules () ((_ act) (begin act act act))))
(define-syntax never (syntax-rules () ((_ act) 'act)))
(thrice (thrice (hit!)))
(define skipped (never (hit! with wrong operands)))
(write (list hits skipped '(thrice (hit!))))
(newline)
;> (9 (hit! with wrong operands) (thrice (hit!)))

;;; case hygiene-macro-binder-does-not-capture
(define-syntax rotate!
  (syntax-rules ()
    ((_ p q r) (let ((held p)) (set! p q) (set! q r) (set! r held)))))
(write (let ((near 'n) (held 'h) (far 'f)) (rotate! near held far) (list near held far)))
(newline)
;> (h f n)

;;; case hygiene-user-binder-does-not-capture
(define rate 3)
(define-syntax priced (syntax-rules () ((_ n) (list n (* n rate)))))
(write (let ((rate 100) (list vector) (* -)) (list (priced rate) (* rate 1))))
(newline)
;> #((100 300) 99)

;;; case hygiene-shadowed-special-forms
(define-syntax clamp (syntax-rules () ((_ e top) (let ((got e)) (if (> got top) 'over got)))))
(write (let ((if list) (let 12) (quote 50) (lambda 0)) (if (clamp let quote) (clamp quote let) lambda)))
(newline)
;> (12 over 0)

;;; case hygiene-fresh-name-each-step
(define-syntax assign-together!
  (syntax-rules ()
    ((_ () ((place slot expr) ...)) (let ((slot expr) ...) (set! place slot) ...))
    ((_ ((p e) rest ...) (ready ...)) (assign-together! (rest ...) (ready ... (p fresh e))))))
(write (let ((lo 1) (hi 2) (fresh 3))
         (assign-together! ((lo hi) (hi fresh) (fresh (+ lo hi fresh))) ())
         (list lo hi fresh)))
(newline)
;> (2 3 6)

;;; case hygiene-same-spelling-in-one-lambda
(define-syntax with-default (syntax-rules () ((_ name body) ((lambda (name spare) (list body spare)) 'given 'macro))))
(write (with-default spare (list spare)))
(newline)
;> ((given) macro)

;;; case hygiene-quote-strips-renaming
(define-syntax name-and-value (syntax-rules () ((_) (let ((secret 19)) (list 'secret secret '#(secret) `(secret ,secret))))))
(write (let ((got (name-and-value))) (list got (symbol? (car got)) (eq? (car got) 'secret))))
(newline)
;> ((secret 19 #(secret) (secret 19)) #t #t)

;;; case hygiene-introduced-internal-define
(define-syntax define-ticker
  (syntax-rules ()
    ((_ name step) (begin (define state 0) (define (name) (set! state (+ state step)) state)))))
(define (run)
  (define state 'mine)
  (define-ticker by-two 2)
  (define-ticker by-ten 10)
  (let* ((a (by-two)) (b (by-ten)) (c (by-two))) (list a b c state)))
(write (run))
(newline)
;> (2 10 4 mine)

;;; case let-syntax-closes-over-locals
(define (scaler factor)
  (let-syntax ((scaled (syntax-rules () ((_ e) (* factor e)))))
    (lambda (factor) (scaled (+ factor 1)))))
(write (list ((scaler 10) 4) ((scaler 3) 6)))
(newline)
;> (50 21)

;;; case let-syntax-versus-letrec-syntax
(define (base) 'procedure)
(define-syntax wrap (syntax-rules () ((_ e) (list 'old e))))
(write (list (let-syntax ((base (syntax-rules () ((_) 'macro))) (ask (syntax-rules () ((_) (base))))) (list (base) (ask)))
             (letrec-syntax ((base (syntax-rules () ((_) 'macro))) (ask (syntax-rules () ((_) (base))))) (list (base) (ask)))
             (let-syntax ((wrap (syntax-rules () ((_ e) (list 'new (wrap e)))))) (wrap 0))))
(newline)
;> ((macro procedure) (macro macro) (new (old 0)))

;;; case internal-define-syntax-forward-reference
(define (report n)
  (define-syntax boosted (syntax-rules () ((_ e) (boost e))))
  (define (first) (boosted n))
  (define (boost m) (+ m 500))
  (let ((boost -)) (list (first) (boosted 1) (boost 1))))
(write (report 25))
(newline)
;> (525 501 -1)

;;; case macro-defines-macro-with-escape
(define-syntax define-prefixer
  (syntax-rules ()
    ((_ name fixed ...)
     (define-syntax name (syntax-rules () ((_ item (... ...)) (list '(fixed ... item) (... ...))))))))
(define-prefixer under-usr root usr)
(define-prefixer alone)
(write (list (under-usr bin lib) (under-usr) (alone tmp)))
(newline)
;> (((root usr bin) (root usr lib)) () ((tmp)))

;;; case macro-defines-macro-defines-macro
(define-syntax define-family
  (syntax-rules ()
    ((_ maker op)
     (define-syntax maker
       (... (syntax-rules ()
              ((_ name seed ...)
               (define-syntax name (syntax-rules () ((_ arg (... ...)) (op seed ... arg (... ...))))))))))))
(define-family define-summer +)
(define-summer plus-dozen 5 7)
(write (let ((+ *)) (list (plus-dozen) (plus-dozen 100 (+ 2 3)))))
(newline)
;> (12 118)

;;; case inner-pattern-variable-hygiene
(define-syntax pair-with
  (syntax-rules ()
    ((_ outer) (let-syntax ((go (syntax-rules () ((_ slot) '(outer slot))))) (go filled)))))
(define-syntax same-word?
  (syntax-rules ()
    ((_ w1 w2) (let-syntax ((probe (syntax-rules (w1) ((_ w1) #t) ((_ miss) #f)))) (probe w2)))))
(write (list (pair-with slot) (same-word? pear pear) (same-word? pear plum) (same-word? miss pear)))
(newline)
;> ((slot filled) #t #f #f)

;;; case qq-inside-template
(define-syntax trace-all (syntax-rules () ((_ extra e ...) `((e is ,e) ... ,@extra done))))
(write (let ((cons 1) (append 2) (list '(p q))) (trace-all list cons (+ cons append))))
(newline)
;> ((cons is 1) ((+ cons append) is 3) p q done)

;;; case qq-nested-inner-left-alone
(define (spell d)
  (cond ((pair? d) (cons (spell (car d)) (spell (cdr d))))
        ((eq? d 'quote) '<q>)
        ((eq? d 'quasiquote) '<qq>)
        ((eq? d 'unquote) '<uq>)
        ((eq? d 'unquote-splicing) '<uqs>)
        (else d)))
(define w 70)
(write (spell `(top ,w `(low ,w ,@w ,(twice ,w ,@(list w w))) ',w)))
(newline)
;> (top 70 (<qq> (low (<uq> w) (<uqs> w) (<uq> (twice 70 70 70)))) (<q> 70))

;;; case qq-nested-comma-splice-and-splice-splice
(define (spell d)
  (cond ((pair? d) (cons (spell (car d)) (spell (cdr d))))
        ((eq? d 'quote) '<q>)
        ((eq? d 'quasiquote) '<qq>)
        ((eq? d 'unquote) '<uq>)
        ((eq? d 'unquote-splicing) '<uqs>)
        (else d)))
(define forms '((cdr names)))
(write (spell (list ``(hd ,,@forms tl) ``(hd ,@,@forms tl))))
(newline)
;> ((<qq> (hd (<uq> (cdr names)) tl)) (<qq> (hd (<uqs> (cdr names)) tl)))

;;; case qq-nested-splice-many-or-none
(define (spell d)
  (cond ((pair? d) (cons (spell (car d)) (spell (cdr d))))
        ((eq? d 'quote) '<q>)
        ((eq? d 'quasiquote) '<qq>)
        ((eq? d 'unquote) '<uq>)
        ((eq? d 'unquote-splicing) '<uqs>)
        (else d)))
(define forms '(north (car south) east))
(define nothing '())
(write (spell (list ``(hd ,,@forms) ``(hd ,@,@forms) ``(hd ,,@nothing) ``(hd ,@,@nothing))))
(newline)
;> ((<qq> (hd (<uq> north (car south) east))) (<qq> (hd (<uqs> north (car south) east))) (<qq> (hd (<uq>))) (<qq> (hd (<uqs>))))

;;; case qq-three-levels
(define (spell d)
  (cond ((pair? d) (cons (spell (car d)) (spell (cdr d))))
        ((eq? d 'quote) '<q>)
        ((eq? d 'quasiquote) '<qq>)
        ((eq? d 'unquote) '<uq>)
        ((eq? d 'unquote-splicing) '<uqs>)
        (else d)))
(define one 'ore)
(define lst '(tin))
(write (spell (list ```(,,one) ```(,,,one) ```(,,,@lst) ```(,,@,one) ```(,@,,@lst) ```(,@,@,@lst) ```(,',',one) ```(,@',@',@lst))))
(newline)
;> ((<qq> (<qq> ((<uq> (<uq> one))))) (<qq> (<qq> ((<uq> (<uq> ore))))) (<qq> (<qq> ((<uq> (<uq> tin))))) (<qq> (<qq> ((<uq> (<uqs> ore))))) (<qq> (<qq> ((<uqs> (<uq> tin))))) (<qq> (<qq> ((<uqs> (<uqs> tin))))) (<qq> (<qq> ((<uq> (<q> (<uq> (<q> ore))))))) (<qq> (<qq> ((<uqs> (<q> (<uqs> (<q> tin))))))))

;;; case r7rs-custom-ellipsis
(define-syntax each-dotted (syntax-rules etc () ((_ w etc) '((w ...) etc))))
(write (each-dotted wait what))
(newline)
;> ((wait ...) (what ...))

;;; case beyond-consecutive-ellipses
(define-syntax pour (syntax-rules () ((_ (drop ...) ...) '(drop ... ... dry))))
(write (pour (d1 d2) () (d3)))
(newline)
;> (d1 d2 d3 dry)

;;; case beyond-whole-list-in-each-row
(define-syntax menu (syntax-rules () ((_ (dish ...) (side ...)) '((dish side ...) ...))))
(write (menu (cod ham) (peas rice kale)))
(newline)
;> ((cod peas rice kale) (ham peas rice kale))

;;; case beyond-multi-operand-unquote
(define duo '(left right))
(write `(go (unquote 1 (+ 1 1)) (unquote) (unquote-splicing duo duo) stop))
(newline)
;> (go 1 2 left right left right stop)

;;; case beyond-qq-evaluated-twice
(define names '(amy ben))
(define form '(reverse names))
(define forms '((cdr names) (list 40 50)))
(define single '((reverse names)))
(define (again code) (eval code (interaction-environment)))
(write (map again (list ``(hd ,,form) ``(hd ,,@forms) ``(hd ,',form) ``(hd ,',@single) ``(hd ,@,form) ``(hd ,@,@forms) ``(hd ,@',form) ``(hd ,@',@single))))
(newline)
;> ((hd (ben amy)) (hd (ben) (40 50)) (hd (reverse names)) (hd (reverse names)) (hd ben amy) (hd ben 40 50) (hd reverse names) (hd reverse names))
