;;; Standard procedures for control, errors, parameters, records and ports.

(define (call-with-values producer consumer) (apply consumer (%values->list (producer))))

;; The `dynamic-wind`s that are under way, innermost first, each as (depth before . after).
(define %winds '())

(define (%depth winds) (if (null? winds) 0 (car (car winds))))

(define (dynamic-wind before thunk after)
  (before)
  (set! %winds (cons (cons (+ (%depth %winds) 1) (cons before after)) %winds))
  (let ((results (thunk)))
    (set! %winds (cdr %winds))
    (after)
    results))

(define (%rewind target)
  (cond ((eq? %winds target))
        ((> (%depth target) (%depth %winds))
         (%rewind (cdr target))
         ((car (cdr (car target))))
         (set! %winds target))
        (else
         (let ((after (cdr (cdr (car %winds)))))
           (set! %winds (cdr %winds))
           (after)
           (%rewind target)))))

(define (call-with-current-continuation receiver)
  (let ((winds %winds) (handlers (%handlers)) (evals %evals))
    (%call/cc
     (lambda (jump)
       (receiver (lambda results
                   (%rewind winds)
                   (%set-handlers! handlers)
                   (set! %evals evals)
                   (apply jump results)))))))

(define (call/cc receiver) (call-with-current-continuation receiver))

(define (%with-handlers handlers thunk)
  (let* ((outer (%set-handlers! handlers)) (results (thunk)))
    (%set-handlers! outer)
    results))

(define (with-exception-handler handler thunk) (%with-handlers (cons handler (%handlers)) thunk))

(define (raise-continuable object)
  (let ((handlers (%handlers)))
    (if (null? handlers) (%uncaught object))
    (%with-handlers (cdr handlers) (lambda () ((car handlers) object)))))

(define (raise object)
  (raise-continuable object)
  (%set-handlers! (cdr (%handlers)))
  (error "a handler returned from an exception that cannot continue:"
         (if (error-object? object) (error-object-message object) object)))

(define (error . parts)
  (raise (if (null? parts) (%make-error "an error" '()) (%make-error (car parts) (cdr parts)))))
(define (read-error? object) #f)
(define (file-error? object) #f)

(define (exit . status)
  (%rewind '())
  (%exit (if (null? status) 0 (car status))))

;; How many `eval`s are unfinished, and how many calls wait around the innermost. Each expands its
;; form, so a runaway recursion through them would be far too slow to reach the limit on calls.
(define %evals '(0 . #f))

(define (eval form . environment)
  (let ((depth (%unfinished)) (run (%compile form)) (outer %evals))
    (cond ((eqv? depth (cdr outer)) (run))
          ((= (car outer) 10000)
           (%limit "recursion is too deep: the limit is 10,000 unfinished calls of `eval`"))
          (else
           ;; One more call waits while `run` runs, as here. An `eval` at that depth is a tail call.
           (set! %evals (cons (+ (car outer) 1) (+ depth 1)))
           (let ((results (run)))
             (set! %evals outer)
             results)))))

(define (interaction-environment) 'top-level)
(define (scheme-report-environment version) 'top-level)
(define (null-environment version) 'top-level)
(define (environment . libraries) 'top-level)

;; Given this key, a parameter gives its converter, or swaps its value for another.
(define %key (list 'parameter))

(define (make-parameter initial . converter)
  (let* ((convert (if (null? converter) values (car converter))) (value (convert initial)))
    (lambda request
      (cond ((null? request) value)
            ((not (eq? (car request) %key)) (error "a parameter takes no arguments"))
            ((null? (cdr request)) convert)
            (else (let ((old value)) (set! value (cadr request)) old))))))

(define (%parameterize parameters new thunk)
  (let* ((others (map (lambda (parameter value) ((parameter %key) value)) parameters new))
         (swap (lambda ()
                 (set! others (map (lambda (parameter value) (parameter %key value))
                                   parameters others)))))
    (dynamic-wind swap thunk swap)))

(define (make-record-type name fields) (cons name fields))
(define (record-constructor type) (lambda fields (%make-record type fields)))
(define (record-predicate type) (lambda (object) (vector? (%record-fields type object))))

(define (%fields type object)
  (or (%record-fields type object) (error "expected a record of type" (car type) 'found object)))

(define (%position type field)
  (- (length (cdr type))
     (length (or (memq field (cdr type)) (error "this record has no field" field)))))

(define (record-accessor type field)
  (let ((position (%position type field)))
    (lambda (record) (vector-ref (%fields type record) position))))

(define (record-modifier type field)
  (let ((position (%position type field)))
    (lambda (record value) (vector-set! (%fields type record) position value))))

(define current-output-port (make-parameter (%console)))
(define current-error-port (make-parameter (%errors)))
(define (%port given) (if (null? given) (current-output-port) (car given)))
(define (display object . port) (%display object (%port port)))
(define (write object . port) (%write object (%port port)))
(define (write-simple object . port) (%write object (%port port)))
(define (newline . port) (%display #\newline (%port port)))
(define (write-char char . port) (%display char (%port port)))
(define (write-string text . rest)
  (%display (if (pair? rest) (apply string-copy text (cdr rest)) text) (%port rest)))
(define (flush-output-port . port) (%flush))
(define (output-port? object) (and (port? object) (not (input-port? object))))
(define (textual-port? object) (port? object))
(define (binary-port? object) #f)
(define (call-with-port port receiver) (receiver port))
(define (close-port port) (if #f #f))
(define (close-input-port port) (close-port port))
(define (close-output-port port) (close-port port))

(define (call-with-output-string receiver)
  (let ((port (open-output-string)))
    (receiver port)
    (get-output-string port)))

(define (with-output-to-string thunk)
  (call-with-output-string (lambda (port) (parameterize ((current-output-port port)) (thunk)))))

(define (read-string count port)
  (do ((chars '() (cons (read-char port) chars)) (left count (- left 1)))
      ((or (zero? left) (eof-object? (peek-char port)))
       (if (and (null? chars) (> count 0)) (eof-object) (list->string (reverse chars))))))

(define (read-line port)
  (let more ((chars '()))
    (let ((char (read-char port)))
      (cond ((and (eof-object? char) (null? chars)) char)
            ((or (eof-object? char) (eqv? char #\newline)) (list->string (reverse chars)))
            (else (more (cons char chars)))))))

;;; These ask the expander, so a printed program can have only their answers.

(define (macro-transformer tag)
  (if (not (macro-tag? tag)) (error "macro-transformer: there is no macro" tag))
  (lambda (form) (macroexpand-1 (cons tag (cdr form)))))

;; Only what would be evaluated is expanded: no names, quoted data or labels of `case`.
(define (naive-expand form)
  (let walk ((form form) (steps 0))
    (define (expression form) (walk form (+ steps 1)))
    (define (each visit forms) (if (list? forms) (map visit forms) forms))
    (define (expressions forms) (each expression forms))
    (define (first-then first rest)
      (lambda (forms) (if (pair? forms) (cons (first (car forms)) (rest (cdr forms))) forms)))
    (define labelled (first-then values expressions))
    (define (all-labelled forms) (each labelled forms))
    (define (clauses forms) (each expressions forms))
    (define (template datum level)
      (cond ((vector? datum) (vector-map (lambda (item) (template item level)) datum))
            ((not (pair? datum)) datum)
            ((eq? (car datum) 'quasiquote) (cons 'quasiquote (template (cdr datum) (+ level 1))))
            ((not (memq (car datum) '(unquote unquote-splicing unquote-nconc)))
             (cons (template (car datum) level) (template (cdr datum) level)))
            ((= level 1) (labelled datum))
            (else (cons (car datum) (template (cdr datum) (- level 1))))))
    (define (operands keyword)
      (case keyword
        ((quote define-syntax define-record-type extend-syntax mkmac) values)
        ((quasiquote backquote) (lambda (forms) (template forms 1)))
        ((lambda set! define define-values let-syntax letrec-syntax rec) labelled)
        ((let let* letrec letrec* let-values let*-values)
         (let ((unnamed (first-then all-labelled expressions)))
           (if (symbol? (cadr form)) (first-then values unnamed) unnamed)))
        ((do) (first-then all-labelled (first-then expressions expressions)))
        ((cond) clauses)
        ((case) (first-then expression all-labelled))
        ((case-lambda) all-labelled)
        ((guard) (first-then (first-then values clauses) expressions))
        (else expressions)))
    (cond ((or (not (list? form)) (null? form)) form)
          ((> steps 10000) (error "naive-expand: expansion does not end at" (car form)))
          ((macro-tag? (car form)) (expression (macroexpand-1 form)))
          ((null? (cdr form)) (expressions form))
          (else (cons (expression (car form)) ((operands (car form)) (cdr form)))))))
