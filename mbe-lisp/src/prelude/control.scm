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
  (let ((winds %winds) (handlers (%handlers)))
    (%call/cc
     (lambda (jump)
       (receiver (lambda results
                   (%rewind winds)
                   (%set-handlers! handlers)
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

(define (error message . irritants) (raise (%make-error message irritants)))
(define (read-error? object) #f)
(define (file-error? object) #f)

(define (exit . status)
  (%rewind '())
  (%exit (if (null? status) 0 (car status))))

(define (eval form . environment) ((%compile form)))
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

(define (%position type field) (- (length (cdr type)) (length (memq field (cdr type)))))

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

(define (naive-expand form)
  (let walk ((form form) (steps 0))
    (define (each forms) (map (lambda (inner) (walk inner (+ steps 1))) forms))
    (cond ((not (list? form)) form)
          ((or (null? form) (eq? (car form) 'quote)) form)
          ((> steps 10000) (error "naive-expand: expansion does not end at" (car form)))
          ((macro-tag? (car form)) (walk (macroexpand-1 form) (+ steps 1)))
          ((and (memq (car form) '(lambda set! define)) (pair? (cdr form)))
           (cons (car form) (cons (cadr form) (each (cddr form)))))
          (else (each form)))))
