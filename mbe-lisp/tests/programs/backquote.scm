;;; backquote: the behaviour that Guy Steele's appendix describes.

;;; case commas
(define n 1)
(define items '(2 3))
(write (list (backquote (a ,n ,@items ,.(list 4 5) z)) (backquote (a . ,n)) (backquote ,n)
             (backquote (,@items . end)) (backquote #(,n ,@items)) (backquote plain)))
;> ((a 1 2 3 4 5 z) (a . 1) 1 (2 3 . end) #(1 2 3) plain)

;;; case local-names-do-not-capture-the-code
(write (let ((list 1) (append '(2)) (cons 3)) (backquote (,list ,@append ,cons . end))))
;> (1 2 3 . end)

;;; case the-code-with-and-without-the-simplifier
(define (show) (for-each (lambda (form) (write (backquote-expand form)) (newline)) forms))
(define forms '(`(a ,b ,@c) `(a b . c) `(,.a ,b)))
(show)
(set! *bq-simplify* #f)
(show)
;> (list* (quote a) b c)
;> (quote (a b . c))
;> (nconc a (list b))
;> (append (list (quote a)) (list b) c (quote ()))
;> (append (list (quote a)) (list (quote b)) (quote c))
;> (append a (list b) (quote ()))

;;; case twice-evaluated
(define q '(car s))
(define qs '(r s))
(define r '(3 5))
(define s '((4 6)))
(define (run code) (eval code (interaction-environment)))
(define (trace form)
  (let ((code (backquote-expand form))) (write (list code (run code) (run (run code)))) (newline)))
(for-each trace '(``(,,q) ``(,@,q) ``(,,@qs) ``(,@,@qs)))
;> ((list (quote list) q) (list (car s)) ((4 6)))
;> (q (car s) (4 6))
;> ((cons (quote list) qs) (list r s) ((3 5) ((4 6))))
;> ((cons (quote append) qs) (append r s) (3 5 (4 6)))

;;; case the-eight-double-forms
(define (union a b) (append a b))
(define x '(a))
(define y '(b c))
(define p '(union x y))
(define q '((union x y) (list 'sqrt 9)))
(define r '(union x y))
(define s '((union x y)))
(define (run code) (eval code (interaction-environment)))
(for-each (lambda (form) (let ((code (backquote-expand form))) (write (list code (run (run code)))) (newline)))
          '(``(foo ,,p) ``(foo ,,@q) ``(foo ,',r) ``(foo ,',@s)
            ``(foo ,@,p) ``(foo ,@,@q) ``(foo ,@',r) ``(foo ,@',@s)))
;> ((list (quote list) (quote (quote foo)) p) (foo (a b c)))
;> ((list* (quote list) (quote (quote foo)) q) (foo (a b c) (sqrt 9)))
;> ((list (quote list) (quote (quote foo)) (list (quote quote) r)) (foo (union x y)))
;> ((list (quote list) (quote (quote foo)) (cons (quote quote) s)) (foo (union x y)))
;> ((list (quote cons) (quote (quote foo)) p) (foo a b c))
;> ((list (quote cons) (quote (quote foo)) (cons (quote append) q)) (foo a b c sqrt 9))
;> ((list (quote cons) (quote (quote foo)) (list (quote quote) r)) (foo union x y))
;> ((list (quote cons) (quote (quote foo)) (cons (quote quote) s)) (foo union x y))

;;; case nested-forms-and-a-backquote-under-a-comma
(define names '(a b))
(define a 1)
(define b 2)
(write (eval (backquote (backquote (go ,,@names ,a . ,b))) (interaction-environment)))
(write (backquote (foo ,(reverse (backquote (bar ,a))))))
;> (go 1 2 1 . 2)(foo (1 bar))
