;;; What other Schemes may lack. A printed program brings along the procedures that it needs, so
;;; they use only standard names and each other.

;;; Scheme 84

(define t #t)
(define nil #f)
(define (add1 number) (+ number 1))
(define (sub1 number) (- number 1))
(define (atom? object) (not (pair? object)))
(define (print object) (display object))
(define (writeln . objects) (for-each display objects) (newline))

(define-syntax rec
  (syntax-rules ()
    ((_ (name . formals) form . forms) (rec name (lambda formals form . forms)))
    ((_ name value) (letrec ((name value)) name))))

;;; For fenders and transformers

(define (andmap test . lists)
  (let next ((lists lists) (result #t))
    (if (or (not result) (memq '() lists))
        result
        (next (map cdr lists) (apply test (map car lists))))))

(define (ormap test . lists)
  (and (not (memq '() lists))
       (or (apply test (map car lists)) (apply ormap test (map cdr lists)))))

(define (fold-left combine result items)
  (if (null? items) result (fold-left combine (combine result (car items)) (cdr items))))

(define (fold-right combine result items) (fold combine result (reverse items)))
(define (fold combine result items) (fold-left (lambda (a b) (combine b a)) result items))
(define (reduce combine empty items) (if (null? items) empty (fold combine (car items) (cdr items))))
(define (append-map procedure . lists) (apply append (apply map procedure lists)))
(define (every test . lists) (apply andmap test lists))
(define (any test . lists) (apply ormap test lists))
(define (find test items)
  (and (pair? items) (if (test (car items)) (car items) (find test (cdr items)))))
(define (remove test items) (filter (lambda (item) (not (test item))) items))
(define (partition test items)
  (let next ((items items) (in '()) (out '()))
    (cond ((null? items) (values (reverse in) (reverse out)))
          ((test (car items)) (next (cdr items) (cons (car items) in) out))
          (else (next (cdr items) in (cons (car items) out))))))
(define (last items) (car (last-pair items)))

;; The evaluator has its own `gensym` and `macro-transformer-set!`. These stand in for them in a
;; printed program, where every macro is expanded already.
(define gensym
  (let ((count 0))
    (lambda prefix
      (set! count (+ count 1))
      (string->symbol
       (string-append (cond ((null? prefix) "g")
                            ((symbol? (car prefix)) (symbol->string (car prefix)))
                            (else (car prefix)))
                      "~"
                      (number->string count))))))

(define (macro-transformer-set! tag transformer) (if #f #f))

;;; Behind standard forms

;; Each jump carries a thunk, to be called where it lands.
(define (%guard body handle)
  ((call/cc
    (lambda (leave)
      (define (catch object)
        ((call/cc
          (lambda (return)
            (define (again) (return (lambda () (raise-continuable object))))
            (leave (lambda () (handle object again)))))))
      (call-with-values (lambda () (with-exception-handler catch body))
        (lambda results (lambda () (apply values results))))))))

;; A promise holds a pair, (#t . value) or (#f . thunk), which a chain of promises comes to share.
(define %promise-type (make-record-type 'promise '(state)))
(define %promise-state (record-accessor %promise-type 'state))
(define (%promise done? content) ((record-constructor %promise-type) (cons done? content)))
(define (promise? object) ((record-predicate %promise-type) object))
(define (make-promise object) (if (promise? object) object (%promise #t object)))

(define (force promise)
  (cond ((not (promise? promise)) promise)
        ((car (%promise-state promise)) (cdr (%promise-state promise)))
        (else
         (let* ((next ((cdr (%promise-state promise)))) (state (%promise-state promise)))
           (unless (car state)
             (set-car! state (car (%promise-state next)))
             (set-cdr! state (cdr (%promise-state next)))
             ((record-modifier %promise-type 'state) next state))
           (force promise)))))

;; The name of a field, given its spelling and those of the fields before it, latest first.
(define (%field-name spellings)
  (if (memq (car spellings) (cdr spellings))
      (string->symbol (string-append "field%" (number->string (length spellings))))
      (car spellings)))

(define (%distinct fields)
  (do ((rest (reverse fields) (cdr rest)) (names '() (cons (%field-name rest) names)))
      ((null? rest) names)))

;;; SRFI 2, 8 and 26

(define-syntax and-let*
  (syntax-rules ()
    ((_ ()) #t)
    ((_ () . forms) (let () . forms))
    ((_ ((name value))) value)
    ((_ ((value))) value)
    ((_ (name)) name)
    ((_ ((name value) . later) . forms) (let ((name value)) (and name (and-let* later . forms))))
    ((_ ((value) . later) . forms) (and value (and-let* later . forms)))
    ((_ (name . later) . forms) (and name (and-let* later . forms)))))

(define-syntax receive
  (syntax-rules ()
    ((_ formals value form . forms)
     (call-with-values (lambda () value) (lambda formals form . forms)))))

(define-syntax cut (syntax-rules () ((_ . parts) (%cut #f () () () . parts))))
(define-syntax cute (syntax-rules () ((_ . parts) (%cut #t () () () . parts))))

(define-syntax %cut
  (syntax-rules (<> <...>)
    ((_ early? bindings slots (operator . operands))
     (let bindings (lambda slots ((begin operator) . operands))))
    ((_ early? bindings (slot ...) (part ...) <...>)
     (let bindings (lambda (slot ... . rest) (apply part ... rest))))
    ((_ early? bindings (slot ...) (part ...) <> . later)
     (%cut early? bindings (slot ... hole) (part ... hole) . later))
    ((_ #t (binding ...) slots (part ...) next . later)
     (%cut #t (binding ... (value next)) slots (part ... value) . later))
    ((_ #f bindings slots (part ...) next . later)
     (%cut #f bindings slots (part ... next) . later))))

(define-syntax assert
  (syntax-rules () ((_ test) (or test (error "assertion failed:" 'test)))))
