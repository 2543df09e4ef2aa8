;;; Steele's backquote, which rewrites the innermost of nested backquotes first. It is written in
;;; Scheme so that a printed program can still call `backquote-expand`.

(define *bq-simplify* #t)

;; The names travel through a hygienic template, so a local `list` cannot capture the code.
(define-syntax backquote
  (syntax-rules ()
    ((_ template) (%backquote template quote list append cons list* nconc list->vector))))

(define-syntax %backquote
  (%transformer (lambda (call) (%bq-expand (cadr call) (cddr call)))))

(define (backquote-expand form)
  (%bq-expand (if (%bq-backquote? form) (cadr form) form)
              '(quote list append cons list* nconc list->vector)))

(define (list* first . rest) (if (null? rest) first (cons first (apply list* rest))))

(define (nconc . lists)
  (cond ((null? lists) '())
        ((null? (cdr lists)) (car lists))
        ((null? (car lists)) (apply nconc (cdr lists)))
        (else (set-cdr! (last-pair (car lists)) (apply nconc (cdr lists)))
              (car lists))))

(define (%bq-marked? form marks) (and (pair? form) (memq (car form) marks) #t))

(define (%bq-backquote? form)
  (and (%bq-marked? form '(backquote quasiquote)) (pair? (cdr form)) (null? (cddr form))))

(define (%bq-operand comma)
  (if (and (pair? (cdr comma)) (null? (cddr comma)))
      (cadr comma)
      (error "malformed comma in backquote:" comma)))

;; A plan says how to build a datum, and keeps the program's code apart from the code made here:
;; (quote datum), (code expression), (reusable expression) from `,.`, or (OPERATOR plan ...).
(define (%bq-expand template names)
  (let ((plan (%bq-plan template)))
    (%bq-code (if *bq-simplify* (%bq-simplify plan) plan) names)))

(define (%bq-plan template)
  (cond ((%bq-backquote? template) (%bq-plan (backquote-expand template)))
        ((%bq-marked? template '(unquote)) (list 'code (%bq-operand template)))
        ((%bq-marked? template '(unquote-splicing))
         (error "`,@` directly after a backquote:" template))
        ((%bq-marked? template '(unquote-nconc))
         (error "`,.` directly after a backquote:" template))
        ((pair? template) (cons 'append (%bq-segments template '())))
        ((vector? template) (list 'list->vector (%bq-plan (vector->list template))))
        (else (list 'quote template))))

(define (%bq-segments rest done)
  (cond ((%bq-marked? rest '(unquote-splicing)) (error "dotted `,@` in backquote:" rest))
        ((%bq-marked? rest '(unquote-nconc)) (error "dotted `,.` in backquote:" rest))
        ((or (not (pair? rest)) (%bq-marked? rest '(unquote)) (%bq-backquote? rest))
         (reverse (cons (%bq-plan rest) done)))
        (else (%bq-segments (cdr rest) (cons (%bq-segment (car rest)) done)))))

(define (%bq-segment item)
  (cond ((%bq-marked? item '(unquote-splicing)) (list 'code (%bq-operand item)))
        ((%bq-marked? item '(unquote-nconc)) (list 'reusable (%bq-operand item)))
        (else (list 'list (%bq-plan item)))))

;; Whether an outer backquote may turn this one operand into none or several, as in `,@q` or `,,@q`.
;; Only an operator that treats all its operands alike may be given such a one.
(define (%bq-spreads? plan)
  (and (memq (car plan) '(code reusable))
       (let inside ((form (cadr plan)))
         (or (%bq-marked? form '(unquote-splicing unquote-nconc))
             (and (%bq-marked? form '(unquote)) (inside (%bq-operand form)))))))

(define (%bq-simplify plan)
  (case (car plan)
    ((append)
     (let ((segments (reverse (map %bq-simplify (cdr plan)))))
       (fold %bq-prepend
             (if (%bq-spreads? (car segments)) (list 'append (car segments)) (car segments))
             (cdr segments))))
    ((list list->vector) (cons (car plan) (map %bq-simplify (cdr plan))))
    (else plan)))

;; The plan for a segment followed by `rest`, which is simple already.
(define (%bq-prepend segment rest)
  (let ((ends? (equal? rest ''())))
    (cond ((and (eq? (car segment) 'list) (not (%bq-spreads? (cadr segment))))
           (let ((item (cadr segment)))
             (cond ((and (eq? (car item) 'quote) (eq? (car rest) 'quote))
                    (list 'quote (cons (cadr item) (cadr rest))))
                   (ends? (list 'list item))
                   ((memq (car rest) '(list list*)) (cons (car rest) (cons item (cdr rest))))
                   (else (list 'list* item rest)))))
          ((and ends? (not (%bq-spreads? segment))) segment)
          (else
           (let ((operator (if (eq? (car segment) 'reusable) 'nconc 'append)))
             (cond (ends? (list operator segment))
                   ((eq? (car rest) operator) (cons operator (cons segment (cdr rest))))
                   (else (list operator segment rest))))))))

(define (%bq-code plan names)
  (define (name operator) (car (memq operator names)))
  (define (operands) (map (lambda (inner) (%bq-code inner names)) (cdr plan)))
  (case (car plan)
    ((code reusable) (cadr plan))
    ((quote) (list (name 'quote) (cadr plan)))
    ((list*) (cons (name (if (= (length plan) 3) 'cons 'list*)) (operands)))
    (else (cons (name (car plan)) (operands)))))
