;;; Naive expansion: the behaviour that Peter Housel's article describes.

;;; case push-and-let
(macro-transformer-set! 'push
  (lambda (call) (let ((item (cadr call)) (stack (caddr call))) `(set! ,stack (cons ,item ,stack)))))
(macro-transformer-set! 'let
  (lambda (call) `((lambda ,(map car (cadr call)) . ,(cddr call)) . ,(map cadr (cadr call)))))
(write (let ((names '())) (push "a" names) (push "b" names) names))
(write (naive-expand '(let ((cons '())) (push "a" cons) cons)))
(write (guard (e (#t 'captured)) (let ((cons '())) (push "a" cons) cons)))
(write (list (macro-tag? 'push) (macro-tag? 'car)))
;> ("b" "a")((lambda (cons) (set! cons (cons "a" cons)) cons) (quote ()))captured(#t #f)

;;; case or-captures-temp
(macro-transformer-set! 'or
  (lambda (call)
    (case (length call)
      ((1) #f)
      ((2) (cadr call))
      (else `((lambda (temp) (if temp temp (or . ,(cddr call)))) ,(cadr call))))))
(define (foo x) #f)
(write (let ((temp 37.0)) (or (foo temp) temp)))
(write (naive-expand '(or (foo temp) temp)))
;> #f((lambda (temp) (if temp temp temp)) (foo temp))

;;; case gensym-and-thunks-avoid-the-capture
(macro-transformer-set! 'or-fresh
  (lambda (call) (let ((temp (gensym))) `(let ((,temp ,(cadr call))) (if ,temp ,temp ,(caddr call))))))
(macro-transformer-set! 'or-frozen
  (lambda (call) `(let ((temp ,(cadr call)) (thaw (lambda () ,(caddr call)))) (if temp temp (thaw)))))
(write (let ((temp 37.0)) (list (or-fresh #f temp) (or-frozen #f temp) (gensym) (eq? (gensym) (gensym)))))
;> (37.0 37.0 g~1 #f)

;;; case both-captures-vanish-under-syntax-rules
(define-syntax push (syntax-rules () ((_ item stack) (set! stack (cons item stack)))))
(define-syntax or2 (syntax-rules () ((_ a b) (let ((temp a)) (if temp temp b)))))
(write (let ((cons '()) (temp 37.0)) (push (or2 #f temp) cons) cons))
;> (37.0)

;;; case each-call-is-expanded-once
(define expansions 0)
(macro-transformer-set! 'noted
  (lambda (call) (display "expanding;") (set! expansions (+ expansions 1)) (cadr call)))
(define (f) (noted 5))
(write (list (f) (f) (f) expansions))
;> expanding;(5 5 5 1)

;;; case macros-made-by-a-procedure-or-in-a-begin
(define (define-constant name value) (macro-transformer-set! name (lambda (call) value)))
(define-constant 'seven 7)
(begin (define (helper) '(seven)) (macro-transformer-set! 'm (lambda (call) (helper))) (write (m)))
;> 7

;;; case a-transformer-may-embed-procedures
(define (twice x) (* 2 x))
(macro-transformer-set! 'apply-all
  (lambda (call) (let ((k 3)) `(list (,car '(1)) (,twice 4) (,(lambda () k)) (,map ,twice '(5))))))
(write (let ((car 0) (map 0) (* 0)) (apply-all)))
;> (1 8 3 (10))

;;; case a-program-may-bring-its-own-expander
(define (expand-all forms) (map naive-expand forms))
(define table '())
(define (macro-transformer-set! tag procedure) (set! table (cons (cons tag procedure) table)))
(define (naive-expand form) (let ((entry (assq (car form) table))) (if entry ((cdr entry) form) form)))
(macro-transformer-set! 'flip reverse)
(write (expand-all '((flip 1 2) (keep 1 2))))
;> ((2 1 flip) (keep 1 2))

;;; case only-expressions-are-expanded
(macro-transformer-set! 'm (lambda (call) 0))
(write (naive-expand '(let next ((m (m))) (cond (m (m))) (case (m) ((m) (m))) (do ((m (m) (m))) (m (m)) (m)))))
(newline)
(write (equal? (naive-expand '`((m) ,(m) `(,(m) ,,(m)) #(,@(m)))) '`((m) ,0 `(,(m) ,,0) #(,@0))))
;> (let next ((m 0)) (cond (m 0)) (case 0 ((m) 0)) (do ((m 0 0)) (m 0) 0))
;> #t
