;;; The corners of R7RS macros, and the standard forms that macro suites lean on.

;;; case the-report-on-the-pattern-language
(define-syntax levels (syntax-rules () ((_ one (key value) ...) '(one (key ...) (value ...)))))
(define-syntax spread (syntax-rules () ((_ one many ...) '((one many) ...))))
(write (list (levels a (a 1) (b 2) (c 3)) (spread 1 a b c)))
;> ((a (a b c) (1 2 3)) ((1 a) (1 b) (1 c)))

;;; case literals-compare-by-binding
(define-syntax arrow? (syntax-rules (=>) ((_ =>) 'yes) ((_ x) 'no)))
(write (list (arrow? =>) (let ((=> 1)) (arrow? =>)) (let ((=> #f)) (cond (#t => 'ok)))
             (let ((else #f)) (cond (else 1) (#t 2)))
             (let ((k 1)) (let-syntax ((k? (syntax-rules (k) ((_ k) 'same) ((_ x) 'other))))
                            (list (k? k) (let ((k 2)) (k? k)))))))
;> (yes no ok 2 (same other))

;;; case ellipsis-and-underscore-as-literals-or-variables
(define-syntax dots (syntax-rules ... (...) ((_ x) '(x ...))))
(define-syntax blank? (syntax-rules (_) ((_ _) 'blank) ((_ x) 'filled)))
(define-syntax escapes (syntax-rules () ((_) '(... ...)) ((_ x) '(... (x ...))) ((_ x y) '(... (... x y)))))
(write (list (dots 1) (blank? _) (blank? a) (escapes) (escapes 1) (escapes 1 2)
             (let ((... 2)) (let-syntax ((m (syntax-rules () ((_ x ...) 'two) ((_ . r) 'any)))) (m a b c)))))
;> ((1 ...) blank filled ... (1 ...) (... 1 2) any)

;;; case a-custom-ellipsis-is-hygienic
(write (let-syntax ((outer (syntax-rules ()
                             ((_ given) (let-syntax ((inner (syntax-rules ::: () ((_ (a given) (b :::)) '(a given b :::)))))
                                          (inner (1 2) (3 4)))))))
         (outer :::)))
;> (1 2 3 4)

;;; case extra-ellipses
(define-syntax pairs (syntax-rules () ((_ (a b ...) ...) '(((a b) ...) ...))))
(define-syntax flat (syntax-rules () ((_ (a b ...) ...) '((a b) ... ...))))
(write (list (pairs (x 1 2) (y 3)) (flat (x 1 2) (y 3))))
;> ((((x 1) (x 2)) ((y 3))) ((x 1) (x 2) (y 3)))

;;; case introduced-top-level-definitions-are-private
(define count 'mine)
(define-syntax define-counter
  (syntax-rules () ((_ name) (begin (define (name) (bump)) (define count 0) (define (bump) (set! count (+ count 1)) count)))))
(define-counter a)
(define-counter b)
(a)
(write (list (a) (b) count))
;> (2 1 mine)

;;; case redefining-built-ins-leaves-their-macros-alone
(define (early) (list (rec 1) (while 2)))
(define (rec x) 'rec)
(define (while x) 'while)
(define old-print print)
(define (print x) (old-print (vector x)))
(define (memv . x) 'broken)
(define (append . x) 'broken)
(define if list)
(print (if (case 2 ((2) 'two)) `(,@'(1) ,(append)) (early) (cond (#f 1) (else 2))))
;> #((two (1 broken) (rec while) 2))

;;; case bodies
(write (list (let ((x 1)) (let-syntax () (define x 2) 3) x)
             (let ((x 2)) (begin (define foo +)) (cond (else (foo x))) x)
             (let ((define list)) (define 1 2))
             (let ((x 1)) (define (get) x) (define x 2) (get))
             (let - ((n (- 1))) n)
             (let ((a 1)) (letrec-syntax ((foo (syntax-rules () ((_ b) (bar a b))))
                                          (bar (syntax-rules () ((_ c d) (cons c (let ((c 3)) (list d c 'c)))))))
                            (let ((a 2)) (foo a))))))
;> (1 2 (1 2) 2 -1 (1 2 3 a))

;;; case letrec-assigns-after-all-its-values
(write (let ((again #f))
         (letrec ((x (call/cc (lambda (k) (set! again k) 0))) (y (call/cc (lambda (k) (set! again k) 0))))
           (if again (let ((k again)) (set! again #f) (set! x 1) (set! y 1) (k 0)) (+ x y)))))
;> 0

;;; case macros-in-continuation-passing-style
(define-syntax if-symbol
  (syntax-rules ()
    ((_ (a . b) yes no) no)
    ((_ x yes no) (let-syntax ((probe (syntax-rules () ((_ x y n) y) ((_ z y n) n)))) (probe anything yes no)))))
(define-syntax unary+ (syntax-rules () ((_ (a ...) (b ...) (k arg ...)) (k arg ... (a ... b ...)))))
(define-syntax unary*
  (syntax-rules () ((_ k (a ...) (b ...)) (join k ((a b ...) ...)))))
(define-syntax join (syntax-rules () ((_ (k arg ...) ((a b ...) ...)) (k arg ... (b ... ...)))))
(define-syntax count (syntax-rules () ((_ marks) (length 'marks))))
(write (list (if-symbol s 1 2) (if-symbol 5 1 2) (if-symbol (s) 1 2) (unary+ (i i) (i) (unary* (count) (i i i i)))))
;> (1 2 2 12)

;;; case quasiquote
(write (list `(1 . ,(+ 1 1)) `#(a ,@(list 1 2)) `(,@'(1) . 2) `(1 ,@'() ,.(list 2)) `,5
             (let ((unquote 1)) `(,x)) `(1 `(2 ,(3 ,(+ 2 2)))) `(unquote-splicing-not a)))
;> ((1 . 2) #(a 1 2) (1 . 2) (1 2) 5 ((unquote x)) (1 (quasiquote (2 (unquote (3 4))))) (unquote-splicing-not a))

;;; case derived-forms
(import (scheme base) (only (scheme write) write))
(define-values (q r . more) (values 7 2 1))
(define area (case-lambda ((a) (* a a)) ((a b) (* a b)) (all (length all))))
(write (list q r more (area 3) (area 3 4) (area)
             (do ((i 0 (+ i 1)) (kept '() (cons i kept)) (fixed 9)) ((= i 3) (cons fixed kept)))
             (case 5 ((1) 'one) ((5) => -) (else 'other)) (case 6 ((1) 1) (else => list))
             (let ((a 1) (b 2)) (let-values (((a b) (values b a)) (all (values a b))) (list a b all)))
             (let*-values (((a) 1) ((b) (+ a 1))) b) (letrec* ((a 1) (b (+ a 1))) b)
             (when 1 2 3) (unless #f 4) (cond ((assv 1 '((1 . 2))) => cdr))
             (cond-expand ((and r7rs (not nothing)) 'r7rs) (else 'other))))
;> (7 2 (1) 9 12 0 (9 2 1 0) -5 (6) (2 1 (1 2)) 2 2 3 4 2 r7rs)

;;; case libraries
(import (srfi 8) (srfi :1 lists) (rnrs) (rnrs base (6)) (rnrs io simple) (scheme r5rs))
(use-modules (srfi srfi-9))
(define-syntax seen
  (syntax-rules () ((_ name ...) (list (cond-expand ((library name) 'yes) (else 'no)) ...))))
(write (seen (scheme base) (srfi 8) (scheme file) (srfi 61) (srfi 1)))
;> (yes yes no no no)

;;; case srfi-forms
(write (list ((cut list 1 <> 3 <...>) 2 4 5) (let* ((a 1) (f (cute + a <>))) (set! a 10) (f 1))
             (and-let* ((x 1) ((> x 0)) (y (+ x 1))) y) (receive (a . b) (values 1 2) (list a b))))
;> ((1 2 3 4 5) 2 2 (1 (2)))

;;; case records
(define-record-type point (make-point y x) point? (x point-x set-x!) (y point-y) (tag tag set-tag!))
(define-syntax define-tuple
  (syntax-rules ()
    ((_ make () (field get) ...) (define-record-type tuple (make field ...) tuple? (field get) ...))
    ((_ make (get . gets) done ...) (define-tuple make gets done ... (field get)))))
(define-tuple duo (left right))
(define p (make-point 1 2))
(set-tag! p 'new)
(write (list (point? p) (point? 5) (vector? p) (point-x p) (tag p) (left (duo 3 4)) (right (duo 3 4))))
;> (#t #f #f 2 new 3 4)

;;; case promises-and-parameters
(define count 0)
(define p (delay (begin (set! count (+ count 1)) count)))
(define (countdown n) (if (= n 0) (make-promise 'done) (delay-force (countdown (- n 1)))))
(define level (make-parameter 1 (lambda (x) (* x 10))))
(define port (open-output-string))
(parameterize ((current-output-port port) (level 2)) (write (level)))
(write (list (force p) (force p) (force (countdown 1000)) (level) (get-output-string port)))
;> (1 1 done 10 "20")

;;; case exceptions
(write (list (guard (e ((symbol? e) e)) (guard (e ((number? e) 'inner)) (raise 'outer)))
             (guard (e ((error-object? e) (cons (error-object-message e) (error-object-irritants e)))) (error "bad" 1 2))
             (with-exception-handler (lambda (e) 40) (lambda () (+ 2 (raise-continuable 'more))))
             (guard (e (else 'caught)) (+ 1 (car '())))
             (guard (e ((assq 'a e) => cdr)) (raise '((a . 42))))
             (guard (e (#t 'refused)) (eval '(let ((x)) x) (interaction-environment)))))
;> (outer ("bad" 1 2) 42 caught 42 refused)

;;; case continuations
(define path '())
(define (note x) (set! path (cons x path)))
(let ((back #f))
  (dynamic-wind (lambda () (note 'in)) (lambda () (note (call/cc (lambda (k) (set! back k) 1)))) (lambda () (note 'out)))
  (if (< (length path) 4) (back 2)))
(write (list (reverse path) (call-with-values (lambda () (call/cc (lambda (k) (k 1 2)))) list)))
;> ((in 1 out in 2 out) (1 2))

;;; case eval-sees-top-level-macros
(define-syntax twice (syntax-rules () ((_ x) (list x x))))
(write (eval '(twice (add1 1)) (interaction-environment)))
;> (2 2)

;;; case data
#| a #| nested |# comment |#
(write (list '|two words| #;skipped #\a #\space #\x41 "q\"\\\n" 1.5 -0.25 1e21 1/3 #xff #true 'é
             (* 99999999999 99999999999) (/ 6 4) (exact (round 2.5)) (sqrt 16) (max 1 2.0) (modulo -7 2)
             (assoc 2.0 '((2 . b)) =) (member "b" '("a" "b")) (map + '(1 2) '(10 20 30))
             (read (open-input-string "(a . b)")) (string<? "a" "b") (vector-map - #(1 2))))
;> (|two words| #\a #\space #\A "q\"\\\n" 1.5 -0.25 1.0e21 1/3 255 #t é 9999999999800000000001 3/2 2 4 2.0 1 (2 . b) ("b") (11 22) (a . b) #t #(-1 -2))

;;; case library-procedures
(define v (vector 1 2 3 4))
(vector-copy! v 1 #(a b c) 1)
(vector-fill! v 0 3)
(define port (open-input-string "abc\ndef"))
(write (list v (vector-append #(1) (vector-copy #(1 2 3) 2)) (read-string 2 port) (read-line port) (read port)
             (list-copy '(1 . 2)) (list-tail '(1 2) 1) (cons* 1 '(2)) (iota 3 1 2) (filter odd? '(1 2 3))
             (reduce + 0 '(1 2)) (fold-right cons '() '(1 2)) (append-map list '(1) '(2)) (find even? '(1 2))
             (every < '(1) '(2)) (any even? '(1)) (last '(1 2))))
(newline)
(write (list (call-with-values (lambda () (floor/ -5 2)) list) (call-with-values (lambda () (exact-integer-sqrt 32)) list)
             (gcd 32 -36) (lcm 4 6) (expt 2 70) (expt 2 -2) (expt 4 0.5) (round 7/2) (round 5/2) (truncate -4.5)
             (number->string 12 2) (string->number "ff" 16) (string->number "x") (infinite? -inf.0) (finite? 1)
             (string-upcase "ab") (substring "abcd" 1 3) (string-map char-downcase "AB") (digit-value #\7)
             (symbol-append 'a 'b) (with-output-to-string (lambda () (write-string "abc") (write-char #\d)))))
;> (#(1 b c 0) #(1 3) "ab" "c" def (1 . 2) (2) (1 2) (1 3 5) (1 3) 3 (1 2) (1 2) 2 #t #f 2)
;> ((-3 1) (5 7) 4 12 1180591620717411303424 1/4 2.0 4 2 -4.0 "1100" 255 #f #t #t "AB" "bc" "ab" 7 ab "abcd")

;;; case let-syntax-that-ends-in-a-definition-splices
(define (spliced)
  (define (early) (list width (twice height)))
  (let-syntax ((side (syntax-rules () ((_ name) (define name 3)))))
    (side width)
    (letrec-syntax ()
      (define height 4)
      (define-syntax twice (syntax-rules () ((_ n) (let () (side by) (* (- by 1) n)))))))
  (early))
(define (enclosed)
  (define width 1)
  (let-syntax () (define width 2) (display width))
  (let-syntax () (define width 3) (display width))
  width)
(write (spliced))
(write (enclosed))
;> (3 8)231

;;; case strings-without-case-and-in-place
(define text (make-string 5 #\.))
(string-fill! text #\- 1 4)
(string-copy! text 2 "xyz" 1 2)
(write (list text (string-ci<? "a" "B" "c") (char-ci>=? #\a #\B) (string-foldcase "Ab")
             (and (memq 'r7rs (features)) #t) (remove odd? '(1 2))
             (call-with-values (lambda () (partition odd? '(1 2 3))) list)
             (call-with-port (open-input-string "") textual-port?)))
;> (".-y-." #t #f "ab" #t (2) ((1 3) (2)) #t)
