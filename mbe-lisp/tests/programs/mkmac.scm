;;; mkmac: the behaviour of the examples in Eugene Kohlbecker's report.

;;; case while
(mkmac (while test step ...)
  (let ([go? (lambda () test)] [act (lambda () step ...)])
    ((rec again (lambda () (if (go?) (begin (act) (again))))))))
(let ([n 5]) (while (> n 0) (print n) (set! n (sub1 n))))
;> 54321

;;; case trip-up-stops-at-the-shortest
(mkmac (trip-up (p ...) (q ...) (r ...)) (list '(p q r) ...))
(write (trip-up (a b c) (1 2 3) (x y z)))
(write (trip-up (a b c) (1 2 3) (x y)))
;> ((a 1 x) (b 2 y) (c 3 z))((a 1 x) (b 2 y))

;;; case horse-and-cart
(mkmac (horse one (other ...)) (list '(one other) ...))
(mkmac (cart (one ...) others) (append (horse one others) ...))
(write (cart (x y z) (1 2 3)))
;> ((x 1) (x 2) (x 3) (y 1) (y 2) (y 3) (z 1) (z 2) (z 3))

;;; case double-and-xlet
(mkmac (double (item ...)) (list 'item ... 'item ...))
(mkmac (xlet ([name step ...] ...) form ...) ((lambda (name ...) form ...) (begin step ...) ...))
(write (xlet ([a 'ignored 7] [b (double (1 2 3 4))]) (cons a b)))
;> (7 1 2 3 4 1 2 3 4)

;;; case parset
(mkmac (parset! (name ...) (value ...))
  (let ([*mkmac-symbol* value] ...) (set! name *mkmac-symbol*) ...))
(let ([a 1] [b 2]) (writeln a b) (parset! (a b) (b a)) (writeln a b))
;> 12
;> 21

;;; case wl-substitutes-the-value-of-its-counter
(mkmac (wl item ...)
  (withrec ([show (lambda (items)
                    (cond [(null? items) (newline)]
                          [t (print (car items)) (print ",") (set! count (add1 count)) (show (cdr items))]))]
            [count 0])
    (begin (show (list item ...)) (writeln count " items"))))
(wl (add1 3) (sub1 4))
(wl 10 20 30)
;> 4,3,
;> 0 items
;> 10,20,30,
;> 0 items

;;; case with-is-blind-to-the-pattern
(define x 'global)
(mkmac (peek x) (with ([seen x] [size (length *pattern*)]) '(x seen size)))
(write (peek operand extra))
;> (operand global 3)

;;; case and-or-by-number-of-terms
(mkmac (and first rest ...) (on-num-terms [0 t] [1 first] [t (if first (and rest ...))]))
(mkmac (or first rest ...)
  (on-num-terms [0 nil] [1 first] [t (let ([*0 first]) (if *0 *0 (or rest ...)))]))
(write (list (and) (and 1) (and 1 2 3) (and 1 #f 3) (or) (or #f 2) (or 1 (car '()))))
;> (#t 1 3 #f #f 2 1)

;;; case let*-by-cases
(mkmac (let* ([name value] [names values] ...) form ...)
  (by-cases [(null? (cadr *pattern*)) (begin form ...)]
            [t (let ([name value]) (let* ([names values] ...) form ...))]))
(write (let* ([a 1] [b (+ a 1)]) (let* () (list a b))))
;> (1 2)

;;; case repeat-on-own-cases
(mkmac (while test step) (do () ((not test)) step))
(mkmac (until step test) (begin step (while (not test) step)))
(mkmac (repeat how test step)
  (on-own-cases [(eq? how 'while) (while test step)] [(eq? how 'until) (until step test)]))
(let ([n 10]) (repeat while (> n 0) (begin (print '*) (set! n (sub1 n)))))
(repeat until #t (print '+))
(write (repeat sometimes 1 2))
;> **********+#f

;;; case setf
(mkmac (setf! (reader place) new)
  (on-own-cases [(eq? reader 'car) (set-car! place new)]
                [(eq? reader 'cadr) (set-car! (cdr place) new)]
                [(eq? reader 'cdr) (set-cdr! place new)]))
(define items (list 1 2))
(setf! (car items) 'a)
(setf! (cadr items) 'b)
(setf! (cdr (cdr items)) '(c))
(write items)
;> (a b c)

;;; case own-cases-see-an-ellipsis-list
(mkmac (size (a ...)) (on-own-cases [(null? (a ...)) 'none] [(memq 'z (list a ...)) 'z] [t 'some]))
(write (list (size ()) (size (y z)) (size (y))))
;> (none z some)

;;; case alpha-nests-mkmac
(mkmac (alpha pattern expansion (private ...))
  (mkmac pattern (with ([private (gensym '*)] ...) expansion)))
(alpha (or first rest ...)
       (on-num-terms [0 nil] [1 first] [t (let ([v first]) (if v v (or rest ...)))])
       (v))
(mkmac (define-lister name) (mkmac (name item ...) (list 'name item ...)))
(define-lister row)
(write (let ([v 5]) (row (or #f v) 6)))
;> (row 5 6)

;;; case step
(mkmac (step ((name start change) ...) (done? result ...) form ...)
  (with ([again (gensym '*)])
    (let ([name start] ...)
      ((rec again
         (lambda ()
           (if done? (begin result ...) (begin form ... (set! name (change name)) ... (again)))))))))
(write (step ((i 0 add1) (again 9 sub1)) ((= i 3) again) (print i)))
;> 0126

;;; case case
(mkmac (case subject [label form ...] [labels forms ...] ...)
  (with ([held (gensym '*)])
    (by-cases
     [(null? (cddr *pattern*)) (error "no label fits")]
     [(and (null? (cdddr *pattern*)) (eq? (caaddr *pattern*) 'else)) (begin subject form ...)]
     [t (let ([held subject])
          (if (eq? held 'label) (begin form ...) (case held [labels forms ...] ...)))])))
(write (map (lambda (held) (case held [a 1] [b 0 2] [else held])) '(a b c)))
;> (1 2 c)

;;; case cond
(mkmac (cond [test form ...] [tests forms ...] ...)
  (with ([v (gensym '*)])
    (by-cases
     [(null? (cdr *pattern*)) nil]
     [(null? (cddr *pattern*))
      (by-cases [(eq? (caadr *pattern*) 't) (by-cases [(null? (cdadr *pattern*)) t] [t (begin form ...)])]
                [(null? (cdadr *pattern*)) test]
                [t (if test (begin form ...))])]
     [(null? (cdadr *pattern*)) ((lambda (v) (if v v (cond [tests forms ...] ...))) test)]
     [t (if test (begin form ...) (cond [tests forms ...] ...))])))
(write (let ([v 4]) (list (cond) (cond [t]) (cond [#f] [v]) (cond [#f 1] [t 2 3]) (cond [#f 1]))))
;> (#f #t 4 3 #f)

;;; case begin0
(mkmac (begin0 first rest ...) (with ([kept (gensym '+)]) (let ([kept first]) rest ... kept)))
(write (let ([kept 1]) (begin0 kept (set! kept 2))))
;> 1

;;; case show-mkmac-code-defines-nothing
(write (show-mkmac-code (unless test form ...) (if test nil (begin form ...))))
(unless #f (write 'built-in))
;> (lambda (*pattern*) (list (quote if) (car (cdr *pattern*)) (quote nil) (append (list (quote begin)) (cdr (cdr *pattern*)))))
;> unlessbuilt-in

;;; case syntrans
(define zip (syntrans (zip (a ...) (b ...)) (on-num-terms [2 ((a b) ...)] [t wrong])))
(define twice (syntrans (twice a ...) (with ([k 7]) (((*mkmac-symbol* a) ...) ((*mkmac-symbol* a) ...) k))))
(let ([made (twice '(twice p q))])
  (write (list (equal? (car made) (cadr made)) (apply eq? (map car (car made))) (cddr made))))
(write (list (zip '(zip (1 2 3) (x y))) (zip '(zip))))
;> (#t #f (7))(((1 x) (2 y)) wrong)

;;; case an-if-without-else-gives-nil
(mkmac (provided test form ...) (if test form ...))
(mkmac (define-guard name) (mkmac (name test) (if test 'passed)))
(define-guard check)
(mkmac (quoted a) '(if a b))
(write (list (provided nil 1) (provided nil 1 2) (not (check nil)) (quoted 1) (eq? (car (quoted 1)) 'if)
             (macroexpand-1 '(provided a b)) (let ([if list]) (provided 1 2))))
;> (#f 2 #t (if 1 b) #t (if a b) (1 2))
